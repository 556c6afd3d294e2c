// Where the member that a name stands for is written.
import { keyOf, type Span } from '../js/walk.ts';
import { distinct } from '../shared/collections.ts';
import { nameUsesIn } from '../store/across/bindings/index.ts';
import {
  hostOf,
  instanceOf,
  methodsBeside,
  ownMembersIn,
  startsWithThis,
  type MemberNode,
  type Method,
} from '../store/across/classes/index.ts';
import {
  componentOfClass,
  memberOf,
  templatesOfComponent,
  type Component,
} from '../store/across/components/index.ts';
import { hasOwnThis, isSuper, supersOf } from '../store/across/mixins/index.ts';
import { shapesOf, type Shape } from '../store/across/shapes/index.ts';
import type { View } from '../store/model.ts';
import { boundMarkupOf } from '../store/one-file/markup/index.ts';
import { codeIn, idOfExport, type Code } from '../store/one-file/scripts/index.ts';
import { isServed, locationOf, locationOfMember, methodsIn, overriddenBy } from './methods.ts';
import { isAt, type Location } from './model.ts';
import { usesOf } from './uses.ts';

export interface MemberUse extends Span {
  locations: Location[];
}

/** For `this._super`, for `this.name`, and for `quote.name` where `quote` is a dependency. */
export function memberInCode(view: View, file: string, offset: number): MemberUse | undefined {
  for (const code of codeIn(view, file)) {
    const node = code.script
      .all('MemberExpression')
      .find(({ property, computed }) => !computed && isAt(code.spanOf(property), offset));
    if (!node) continue;
    const own = methodsIn(view, file).flatMap((method) => ofThis(view, code, method, node));
    return {
      ...code.spanOf(node.property),
      locations: distinct([...own, ...ofDependency(view, code, node)]),
    };
  }
  return undefined;
}

function ofThis(view: View, { script }: Code, method: Method, node: MemberNode): Location[] {
  const { body } = method;
  if (body?.references.values.script !== script || !isAt(body.fn, node.start)) return [];
  const { values } = body.references;
  if (isSuper(node)) {
    // Magento's methods return `this`, as in `this.observe('a')._super()`.
    const isChained = script.closest(node, hasOwnThis) === body.fn && startsWithThis(values, node.object);
    return isChained || supersOf(values, body.fn).includes(node) ? overriddenBy(view, method) : [];
  }
  if (!ownMembersIn(body).includes(node)) return [];

  const name = keyOf(node)!;
  const shape = isServed(view, method.file) ? (instanceOf(view, method) ?? plainOf(view, method)) : undefined;
  const member = shape?.members.get(name);
  if (member) return locationOfMember(view, name, member);
  return methodsBeside(method).flatMap((each) => (each.name === name ? locationOf(view, each) : []));
}

function plainOf(view: View, method: Method): Shape | undefined {
  const isPlain = 'definition' in method.owner && method.owner.definition.kind === 'plain';
  return isPlain && method.name ? shapesOf(view).of(hostOf(view, method), 'all') : undefined;
}

function ofDependency(view: View, code: Code, node: MemberNode): Location[] {
  const asked = idOfExport(code, node.object);
  const module = asked ? view.resolve(asked, code.id) : undefined;
  const shape = module && !module.plugin ? shapesOf(view).of(module.id, 'all') : undefined;
  // The members of a class's shape are those of its instances.
  if (shape?.kind !== 'object' && shape?.kind !== 'function') return [];
  return locationOfMember(view, keyOf(node)!, shape.members.get(keyOf(node)!));
}

/** For a name in a binding, on each component that may be its data. */
export function memberInBinding(view: View, file: string, offset: number): MemberUse | undefined {
  // To find a template's contexts takes a walk from the pages, so only a name starts one.
  const names = boundMarkupOf(view, file).script?.all('Identifier');
  if (!names?.some((each) => isAt(each, offset))) return undefined;
  const use = nameUsesIn(view, file).find(({ span }) => isAt(span, offset));
  if (!use) return undefined;

  const components = use.lookups.flatMap(({ holder, context }) => {
    if (holder.kind !== 'component') return [];
    const isUndrawn = holder.doubt === 'some' && holder === context.data && !context.owner && !context.parent;
    const classes = isUndrawn ? classesNaming(view, file) : [];
    return classes.length ? classes : holder.component;
  });
  const members = new Set(components.map((component) => memberOf(view, component, use.name)));
  const locations = [...members].flatMap((member) =>
    typeof member === 'object' ? locationOfMember(view, use.name, member) : [],
  );
  return { ...use.span, locations: distinct(locations) };
}

/** While a component is being written, no page has it yet. */
function classesNaming(view: View, template: string): Component[] {
  return usesOf(view, template)
    .flatMap(({ file }) => (file.endsWith('.js') && view.idOf(file)) || [])
    .map((id) => componentOfClass(view, id))
    .filter((component) => templatesOfComponent(view, component).some(({ file }) => file === template));
}
