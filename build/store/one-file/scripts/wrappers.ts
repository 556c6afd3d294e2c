import { isReassigned, type Script } from '../../../js/script.ts';
import { isFunction, keyOf, type FunctionNode, type Node, type NodeOf } from '../../../js/walk.ts';

/** A call, with `.call` and `.apply` looked through. */
export interface Invocation {
  callee: Node;
  /** What `.call` or `.apply` gives as `this`. */
  self?: Node | undefined;
  /** Missing if only running the code would give them. */
  values: (Node | null)[] | undefined;
}

const MOST_STEPS = 20;

export function invocationOf(script: Script, call: NodeOf<'CallExpression' | 'NewExpression'>): Invocation {
  const { callee, arguments: given } = call;
  const known = (values: (Node | null)[]): Invocation['values'] =>
    values.some((each) => each?.type === 'SpreadElement') ? undefined : values;
  const method = keyOf(callee);
  if (callee.type !== 'MemberExpression' || (method !== 'call' && method !== 'apply'))
    return { callee, values: known(given) };
  const [self, ...rest] = given;
  const list = method === 'apply' && rest[0] ? script.follow(rest[0]) : undefined;
  const values = !list ? known(rest) : list.type === 'ArrayExpression' ? known(list.elements) : undefined;
  return { callee: callee.object, self, values };
}

/** The name that a function is declared with, or the variable that it is put in. */
export function nameOfFunction(script: Script, fn: Node): Node | undefined {
  if (fn.type === 'FunctionDeclaration') return fn.id ?? undefined;
  const holder = script.parentOf(fn);
  return holder?.type === 'VariableDeclarator' ? holder.id : undefined;
}

/** Where a function is used, if it has such a name. */
export function usesByName(script: Script, fn: FunctionNode): Node[] | undefined {
  const name = nameOfFunction(script, fn);
  const references = name && (script.variableOf(name)?.references ?? []);
  return references?.flatMap(({ init, identifier }) => (init ? [] : identifier));
}

/** The function or class body that gives a `this` its value. Missing at the top of the script. */
export function ownerOfThis(script: Script, self: Node): Node | undefined {
  return script.closest(self, (node): node is Node => /^(?:Function|ClassBody)/.test(node.type));
}

/** The call of a function that is called in one place, on the spot or by its name, and is used in no other way. */
export function onlyCallOf(script: Script, wrapper: FunctionNode): Invocation | undefined {
  const uses = usesByName(script, wrapper) ?? [wrapper];
  if (uses.length !== 1) return undefined;

  const parent = script.parentOf(uses[0]!)!;
  const call = parent.type === 'MemberExpression' ? script.parentOf(parent)! : parent;
  if (call.type !== 'CallExpression' && call.type !== 'NewExpression') return undefined;
  const invocation = invocationOf(script, call);
  return invocation.callee === uses[0] ? invocation : undefined;
}

/** As `script.follow`, and also from a wrapper's parameter to what the wrapper is called with. */
export function throughWrappers(script: Script, start: Node): Node {
  let node = script.follow(start);
  for (let step = 0; step < MOST_STEPS; step++) {
    const given = node.type === 'Identifier' && argumentFor(script, node);
    if (!given) break;
    node = script.follow(given);
  }
  return node;
}

/** What a wrapper gets for the parameter that `name` stands for. It is `null` if the call leaves that out. */
export function argumentFor(script: Script, name: Node): Node | null | undefined {
  const variable = script.variableOf(name);
  const [declaration, ...others] = variable?.defs ?? [];
  if (declaration?.type !== 'Parameter' || others.length || isReassigned(variable!)) return undefined;
  const wrapper = declaration.node;
  const index = isFunction(wrapper) ? wrapper.params.indexOf(declaration.name as never) : -1;
  const values = index < 0 ? undefined : onlyCallOf(script, wrapper as FunctionNode)?.values;
  return values && (values[index] ?? null);
}

/** Whether a node runs as the script loads: outside all functions but those that are called on the spot. */
export function runsAtOnce(script: Script, node: Node): boolean {
  const owner = script.closest(node, isFunction);
  if (!owner) return true;
  const isWrapper = !owner.async && !owner.generator;
  return isWrapper && onlyCallOf(script, owner)?.callee === owner && runsAtOnce(script, owner);
}
