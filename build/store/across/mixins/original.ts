import { isDeadCode } from '../../../js/exits.ts';
import { isTested } from '../../../js/names.ts';
import { contains, isFunction, keyOf, walk, type FunctionNode, type Node } from '../../../js/walk.ts';
import type { MethodChange } from './model.ts';
import { widgetOf, type References } from './references.ts';
import type { Values } from './values.ts';

export type OriginalUse = Pick<MethodChange, 'callsOriginal' | 'needsOriginal'>;

export function isSuper(node: Node): boolean {
  return node.type === 'MemberExpression' && /^_super(?:Apply)?$/.test(keyOf(node) ?? '');
}

/** Whether a function reads its first argument: a wrapper's original, or a mixin's target. */
export function usesFirstArgument({ script }: Values, fn: FunctionNode): boolean {
  const [first] = fn.params as Node[];
  if (first && first.type !== 'Identifier') return true;
  const uses = (first && script.variableOf(first)?.references) ?? [];
  if (uses.some(({ identifier }) => !isDeadCode(script, identifier))) return true;
  return script
    .all('Identifier')
    .some((each) => each.name === 'arguments' && script.closest(each, hasOwnThis) === fn);
}

export function hasOwnThis(node: Node): node is FunctionNode {
  return isFunction(node) && node.type !== 'ArrowFunctionExpression';
}

/** The `_super` uses that are a method's own, rather than those of methods that are defined inside it. */
export function supersOf(values: Values, method: FunctionNode): Node[] {
  const { script } = values;
  return script.within(method, 'MemberExpression').filter((node) => {
    if (!isSuper(node)) return false;
    const receiver = values.resolve(node.object);
    let owner = script.closest(receiver, hasOwnThis);
    while (owner && owner !== method && !isMethod(values, owner)) owner = script.closest(owner, hasOwnThis);
    return receiver.type === 'ThisExpression' && owner === method;
  });
}

/** How a method gets at the one that it overrides. `wrapped` is the read of that which `wrapSuper` takes. */
export function originalUse(
  references: References,
  name: string,
  method: FunctionNode,
  wrapped?: Node,
): OriginalUse {
  const { values } = references;
  const isOriginal = (node: Node): boolean => {
    const found = references.of(node);
    return found?.path.at(-1) === name && (found.root === 'target' || widgetOf(found) !== undefined);
  };
  const uses = supersOf(values, method);
  let mayCall = false;
  for (const node of reachedFrom(values, method)) {
    if (isRead(values, node) && isOriginal(node)) uses.push(node);
    else if (isSuper(node) || isOfSomeParent(node, name)) mayCall = true;
  }

  const reads = values.script
    .all('MemberExpression')
    .filter((node) => node !== wrapped && isRead(values, node));
  if (uses.length) {
    const isGuarded = [...uses, ...reads.filter(isOriginal)].some((node) => isTested(values.script, node));
    return { callsOriginal: true, needsOriginal: !isGuarded };
  }
  // The original may have been saved under another name, or in a loop.
  const isKept = reads.some((node) => {
    const parent = values.script.parentOf(node);
    if (parent?.type === 'CallExpression' && parent.callee === node) return false;
    return isOriginal(node) || /^target\.(prototype\.)?\*$/.test(references.pathOf(node));
  });
  return mayCall || isKept ? {} : { callsOriginal: false };
}

/** The nodes of a function, and of the file's other functions that it names. */
export function reachedFrom(values: Values, fn: FunctionNode): Node[] {
  const nodes: Node[] = [];
  const functions = new Set<Node>([fn]);
  for (const each of functions) {
    walk(each, (node) => {
      nodes.push(node);
      const named = isRead(values, node) ? values.resolve(node) : undefined;
      if (isFunction(named) && !contains(each, named)) functions.add(named);
    });
  }
  return nodes;
}

export function isRead({ script }: Values, node: Node): boolean {
  if (node.type !== 'MemberExpression' && !(node.type === 'Identifier' && script.variableOf(node)))
    return false;
  const parent = script.parentOf(node);
  return !(parent?.type === 'AssignmentExpression' && parent.left === node);
}

const AJAX_CALLBACKS = new Set(['success', 'error', 'complete']);

export function isAjaxCallback(property: Node): boolean {
  return AJAX_CALLBACKS.has(keyOf(property) ?? '');
}

/** `Other.prototype.name` may well be the original, by way of a dependency. */
function isOfSomeParent(node: Node, name: string): boolean {
  if (node.type !== 'MemberExpression') return false;
  return (
    keyOf(node) === '__super__' || (keyOf(node.object) === 'prototype' && (keyOf(node) ?? name) === name)
  );
}

function isMethod({ script }: Values, fn: FunctionNode): boolean {
  const parent = script.parentOf(fn)!;
  if (parent.type === 'Property') return !isAjaxCallback(parent);
  if (parent.type === 'CallExpression') return keyOf(parent.callee) === 'wrapSuper';
  return keyOf(parent) !== 'bind';
}
