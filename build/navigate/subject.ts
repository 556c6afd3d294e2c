import { keyOf, type Span } from '../js/walk.ts';
import { distinct } from '../shared/collections.ts';
import { nameUsesIn, type Value } from '../store/across/bindings/index.ts';
import { instanceOf, ownMembersIn, type Method } from '../store/across/classes/index.ts';
import { memberOf, referencesIn } from '../store/across/components/index.ts';
import { supersOf } from '../store/across/mixins/index.ts';
import { shapesOf } from '../store/across/shapes/index.ts';
import type { View } from '../store/model.ts';
import { boundMarkupOf } from '../store/one-file/markup/index.ts';
import { codeIn, idOfExport, readAmd } from '../store/one-file/scripts/index.ts';
import type { Link } from './link.ts';
import { linksIn } from './links.ts';
import { locationOf, locationOfMember, methodsIn, overriddenBy } from './methods.ts';
import type { Location } from './model.ts';

/** What is written at a place in a file. */
export type Subject = Span &
  (
    | { kind: 'id'; links: Link[] }
    /** The name of a method, where it is written. */
    | { kind: 'method'; methods: Method[] }
    /** A use of a member, such as `this._super`, `quote.getTotals` or a name in a binding. */
    | { kind: 'member'; locations: Location[] }
    /** A component's name in the registry. */
    | { kind: 'component'; name: string }
    /** The word `define`, which stands for its script. */
    | { kind: 'script' }
  );

/** What is at an offset. A cursor just after a name is still on it. */
export function subjectAt(view: View, file: string, offset: number): Subject | undefined {
  const isAt = ({ start, end }: Span): boolean => start <= offset && offset <= end;
  const links = linksIn(view, file).filter(isAt);
  if (links[0]) return { kind: 'id', links, ...spanOf(links[0]) };
  if (!/\.(?:js|xml|phtml|html)$/.test(file)) return undefined;

  const reference = referencesIn(view, file).find(isAt);
  if (reference) return { kind: 'component', name: reference.name, ...spanOf(reference) };
  if (file.endsWith('.xml')) return undefined;
  if (file.endsWith('.js')) return inScript(view, file, isAt) ?? ofDependency(view, file, isAt);
  return (
    inBinding(view, file, isAt) ?? (file.endsWith('.phtml') ? ofDependency(view, file, isAt) : undefined)
  );
}

/** The methods that a subject is, or that it uses. */
export function methodsMeantBy(view: View, subject: Subject): Method[] {
  if (subject.kind !== 'member') return subject.kind === 'method' ? subject.methods : [];
  return subject.locations.flatMap(({ file, start }) =>
    methodsIn(view, file).filter(({ span }) => span.start <= start && start < span.end),
  );
}

type IsAt = (span: Span) => boolean;

function inScript(view: View, file: string, isAt: IsAt): Subject | undefined {
  const { script, define } = readAmd(view.store, file);
  const callee = define && 'callee' in define.call ? define.call.callee : undefined;
  if (callee && isAt(callee)) return { kind: 'script', ...spanOf(callee) };

  const all = methodsIn(view, file);
  const methods = all.filter((each) => isAt(locationOf(view, each)));
  if (methods[0]) return { kind: 'method', methods, ...spanOf(locationOf(view, methods[0])) };

  const node = script.all('MemberExpression').find(({ property, computed }) => !computed && isAt(property));
  if (!node) return undefined;
  const name = keyOf(node)!;
  const locations = all.flatMap((method) => {
    const { body } = method;
    if (body?.references.values.script !== script || !isAt(body.fn)) return [];
    if (supersOf(body.references.values, body.fn).includes(node)) return overriddenBy(view, method);
    if (!ownMembersIn(body).includes(node)) return [];
    const member = instanceOf(view, method)?.members.get(name);
    return locationOfMember(view, name, member);
  });
  return memberAt(node.property, locations);
}

/** For `quote.getTotals`, where `quote` is a parameter of `define` or `require`. */
function ofDependency(view: View, file: string, isAt: IsAt): Subject | undefined {
  for (const code of codeIn(view, file)) {
    const node = code.script
      .all('MemberExpression')
      .find(({ property, computed }) => !computed && isAt(code.spanOf(property)));
    const asked = node && idOfExport(code, node.object);
    if (!asked) continue;
    const { id, plugin } = view.resolve(asked, code.id);
    const shape = plugin ? undefined : shapesOf(view).of(id, 'all');
    // The members of a class's shape are those of its instances.
    if (shape?.kind !== 'object' && shape?.kind !== 'function') continue;
    const name = keyOf(node)!;
    return memberAt(code.spanOf(node.property), locationOfMember(view, name, shape.members.get(name)));
  }
  return undefined;
}

function inBinding(view: View, file: string, isAt: IsAt): Subject | undefined {
  // To find a template's contexts takes a walk from the pages, so only a name starts one.
  if (!boundMarkupOf(view, file).script?.all('Identifier').some(isAt)) return undefined;
  const use = nameUsesIn(view, file).find(({ span }) => isAt(span));
  const holders = use?.lookups.map(({ holder }) => holder) ?? [];
  return (
    use &&
    memberAt(
      use.span,
      holders.flatMap((holder) => locationsIn(view, holder, use.name)),
    )
  );
}

function locationsIn(view: View, holder: Value, name: string): Location[] {
  const member = holder.kind === 'component' ? memberOf(view, holder.component, name) : undefined;
  return typeof member === 'object' ? locationOfMember(view, name, member) : [];
}

function memberAt(span: Span, locations: Location[]): Subject | undefined {
  return locations.length ? { kind: 'member', locations: distinct(locations), ...spanOf(span) } : undefined;
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}
