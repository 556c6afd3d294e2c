import { exitsOf } from '../../../js/exits.ts';
import { contains, isFunction, type FunctionNode, type Node } from '../../../js/walk.ts';
import type { Values } from './values.ts';

/** Whether `fn` can run and return without evaluating `node`, or might catch what that throws. */
export function isConditional(values: Values, node: Node, fn: FunctionNode, depth = 0): boolean {
  const { script } = values;
  let child = node;
  for (let parent = script.parentOf(child); parent; child = parent, parent = script.parentOf(child)) {
    if (isBranchOf(parent, child)) return true;
    if (!isFunction(parent)) continue;
    if (exitsOf(parent).some((exit) => exit.node.type === 'ReturnStatement' && exit.node.end <= node.start))
      return true;
    if (parent === fn) return false;
    const calls = values.callsOf(parent);
    return calls.length !== 1 || depth > 5 || isConditional(values, calls[0]!, fn, depth + 1);
  }
  return true;
}

/** Whether `node` is in a function that `fn` does not itself call. */
export function isDeferred(values: Values, node: Node, fn: FunctionNode, depth = 0): boolean {
  const owner = values.script.closest(node, isFunction);
  if (!owner || contains(owner, fn)) return false;
  return depth > 5 || values.callsOf(owner).every((call) => isDeferred(values, call, fn, depth + 1));
}

function isBranchOf(parent: Node, child: Node): boolean {
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return parent.test !== child;
    case 'LogicalExpression':
      return parent.right === child;
    default:
      return /^(Try|For\w*|While)Statement$|^(SwitchCase|ChainExpression)$/.test(parent.type);
  }
}
