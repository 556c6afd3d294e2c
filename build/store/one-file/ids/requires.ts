import type { Script } from '../../../js/script.ts';
import { identifierName, isFunction, type Node } from '../../../js/walk.ts';
import { idAt, readRequire, runsAtOnce, type AmdCall, type Code, type Define } from '../scripts/index.ts';
import type { Found } from './model.ts';

const BRANCHING =
  /^(?:If|Switch|For|ForIn|ForOf|While)Statement$|^(?:Conditional|Logical)Expression$|^CatchClause$/;

/** The ids of one `require([...])`. */
export function requiresOf(script: Script, { call, dependencies, factory }: AmdCall): Found[] {
  const handler = call.arguments[2];
  const facts = {
    isEarly: runsAtOnce(script, call),
    isConditional: Boolean(script.closest(call, (node): node is Node => BRANCHING.test(node.type))),
    isHandled: Boolean(handler) && handler!.type !== 'Literal' && identifierName(handler) !== 'undefined',
  };
  return dependencies.map(({ id, span, index, parameter }) => ({
    kind: 'require',
    id,
    ...span,
    ...facts,
    parameter,
    isUsed: readsArgument(script, factory, index!),
  }));
}

function readsArgument(script: Script, callback: Node | undefined, index: number): boolean {
  if (!isFunction(callback)) return Boolean(callback) && callback!.type !== 'Literal';
  const last = callback.params.at(-1);
  const parameter = callback.params[index] ?? (last?.type === 'RestElement' ? last : undefined);
  return parameter !== undefined && script.variableOf(parameter)?.references.length !== 0;
}

/** What a module asks its own `require` for, whatever it calls that. */
export function localRequiresOf({ script, lineAt }: Code, { factory, dependencies }: Define): Found[] {
  const index = dependencies.find(({ id }) => id === 'require')?.index;
  const parameter = isFunction(factory) && index !== undefined ? factory.params[index] : undefined;
  const references = (parameter && script.variableOf(parameter)?.references) ?? [];

  return references.flatMap(({ identifier }): Found[] => {
    const call = script.parentOf(identifier);
    if (call?.type !== 'CallExpression' || call.callee !== identifier || !call.arguments[0]) return [];
    const listing = readRequire(script, call, lineAt);
    if (listing) return requiresOf(script, listing).map((use) => ({ ...use, local: 'list' }));
    const found = idAt(script, call.arguments[0]);
    const isUsed = script.parentOf(call)?.type !== 'ExpressionStatement';
    return found ? [{ kind: 'require', id: found.id, ...found.span, local: 'sync', isUsed }] : [];
  });
}

/** What became of each `import()`: a call of a function that hands its argument to `require([...])`. */
export function lazyImportsOf({ script, requires }: Code): Found[] {
  const loaders = requires.flatMap(({ call }) => {
    const [list] = call.arguments;
    const asked = list?.type === 'ArrayExpression' && list.elements[0];
    return (asked && script.variableOf(asked)?.defs[0]?.node) || [];
  });
  if (!loaders.length) return [];
  return script.all('CallExpression').flatMap(({ callee, arguments: [asked] }): Found | [] => {
    const found = asked && loaders.includes(script.follow(callee)) && idAt(script, asked);
    return found ? { kind: 'import', id: found.id, ...found.span } : [];
  });
}
