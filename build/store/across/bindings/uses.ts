import { isAssigned, isDereferenced, isTested } from '../../../js/names.ts';
import type { Script } from '../../../js/script.ts';
import { contains, isFunction, keyOf, plainText, type Node, type Span } from '../../../js/walk.ts';
import { perView, type View } from '../../model.ts';
import { boundMarkupOf, type Binding } from '../../one-file/markup/index.ts';
import { contextsIn } from './contexts.ts';
import { handlerOf } from './handlers.ts';
import type { Context, Standing, Value } from './model.ts';
import { valuesOf, type Site } from './values.ts';
import { lesserOf, standingBehind } from './walker.ts';

/** A name in a binding that may be a member of a component. */
export interface NameUse {
  name: string;
  span: Span;
  /** It has no object before it, so Knockout looks in the data, then in the context, and then in the window. */
  isBare: boolean;
  isCalled: boolean;
  /** It is in a function, such as an event's handler, and so is looked up only when that runs. */
  isDeferred: boolean;
  /** What the binding does if the member is missing. It is `allowed` if the template tests for it. */
  absence: 'throws' | 'silent' | 'allowed';
  lookups: Lookup[];
}

/** One object in which a name is looked up. */
export interface Lookup {
  holder: Value;
  context: Context;
  standing: Standing;
}

/** What Knockout and Magento's `scope` put into a context. */
const CONTEXT_VARIABLE =
  /^(?:ko|\$(?:t|data|rawData|parents?|parentContext|root|index|context|element|component(?:TemplateNodes)?|collapsible))$/;

/** Each name that the bindings of a file look up, other than the variables of their contexts. */
export const nameUsesIn: (view: View, file: string) => NameUse[] = perView((view, file) => {
  const { script } = boundMarkupOf(view, file);
  if (!script) return [];
  const bindings = [...contextsIn(view, file)].filter(([{ name }]) => handlerOf(view, name));
  const tested = testedIn(
    script,
    bindings.map(([binding]) => binding),
  );

  return bindings.flatMap(([{ expression }, contexts]) => {
    if (!expression) return [];
    const bare = script.globals.filter(
      (node) => contains(expression, node) && !CONTEXT_VARIABLE.test(node.name),
    );
    const members = script.within(expression, 'MemberExpression').filter(({ computed }) => !computed);
    return [...bare, ...members].flatMap((node): NameUse | [] => {
      const isBare = node.type === 'Identifier';
      const name = isBare ? node.name : keyOf(node)!;
      if (isAssigned(script, node) || (!isBare && startsWithLocal(script, node))) return [];
      const lookups = contexts.flatMap((context) => {
        const site = { view, file, context };
        const holders = !isBare
          ? valuesOf(site, node.object)
          : context.aliases.has(name)
            ? []
            : [context.data];
        const standing = lesserOf(context.standing, standingIn(site, script, expression, node));
        return holders.map((holder) => ({ holder, context, standing }));
      });
      const parent = script.parentOf(node)!;
      const { start, end } = isBare ? node : node.property;
      const owner = script.closest(node, isFunction);
      const throws = isBare || isDereferenced(script, node);
      return {
        name,
        span: { start, end },
        isBare,
        isCalled: parent.type === 'CallExpression' && parent.callee === node,
        isDeferred: Boolean(owner && contains(expression, owner)),
        absence: tested.has(name) ? 'allowed' : throws ? 'throws' : 'silent',
        lookups,
      };
    });
  });
});

/** A parameter of a function in a binding may have the name of a member. */
function startsWithLocal(script: Script, node: Node): boolean {
  if (node.type === 'MemberExpression') return startsWithLocal(script, node.object);
  return node.type === 'CallExpression'
    ? startsWithLocal(script, node.callee)
    : Boolean(script.variableOf(node));
}

/** The names that a template asks about, as in `typeof a`, `if: $data.a` and `'a' in $data`. */
function testedIn(script: Script, bindings: Binding[]): Set<string | undefined> {
  const tests = bindings
    .filter(({ name }) => /^(?:if|ifnot|with)$/.test(name))
    .map(({ expression }) => expression);
  return new Set([
    ...script
      .all('UnaryExpression')
      .flatMap(({ operator, argument }) =>
        operator === 'typeof' && argument.type === 'Identifier' ? argument.name : [],
      ),
    ...script
      .all('MemberExpression')
      .filter((node) => tests.includes(node) || isTested(script, node))
      .map(keyOf),
    ...script
      .all('BinaryExpression')
      .map(({ operator, left }) => (operator === 'in' ? plainText(left) : undefined)),
    ...script
      .all('CallExpression')
      .filter(({ callee }) => /^has(?:Own(?:Property)?)?$/.test(keyOf(callee) ?? ''))
      .map((call) => plainText(call.arguments.at(-1))),
  ]);
}

/** By the tests round a node in its own binding. */
function standingIn(site: Site, script: Script, expression: Node, node: Node): Standing {
  if (node === expression) return 'sure';
  const parent = script.parentOf(node)!;
  const outer = standingIn(site, script, expression, parent);
  const behind = (test: Node, wanted: boolean): Standing =>
    test === node ? outer : lesserOf(outer, standingBehind(valuesOf(site, test), wanted));
  if (parent.type === 'LogicalExpression') return behind(parent.left, parent.operator === '&&');
  if (parent.type === 'ConditionalExpression' || parent.type === 'IfStatement')
    return behind(parent.test, parent.consequent === node);
  return isFunction(parent) ? lesserOf(outer, 'repeated') : outer;
}
