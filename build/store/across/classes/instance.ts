import { contains, keyOf, type FunctionNode, type Node, type NodeOf } from '../../../js/walk.ts';
import { hasOwnThis, type Body, type Values } from '../mixins/index.ts';

export type MemberNode = NodeOf<'MemberExpression'>;

/** Each `this.x` in a method whose `this` is surely the method's own, also by way of `self` and the like. */
export function ownMembersIn({ fn, references: { values } }: Body): MemberNode[] {
  return values.script.within(fn, 'MemberExpression').filter((node) => {
    if (node.object.type !== 'ThisExpression' && node.object.type !== 'Identifier') return false;
    const receiver = values.resolve(node.object);
    return receiver.type === 'ThisExpression' && contains(fn, receiver) && ownerOf(values, receiver) === fn;
  });
}

/** The call whose callee is `node`. */
export function callOf({ script }: Values, node: Node): NodeOf<'CallExpression'> | undefined {
  const parent = script.parentOf(node);
  return parent?.type === 'CallExpression' && parent.callee === node ? parent : undefined;
}

/** Whether an expression is a `this`, or a chain of calls that starts with one. */
export function startsWithThis(values: Values, node: Node): boolean {
  while (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') node = node.callee.object;
  return values.resolve(node).type === 'ThisExpression';
}

/** The function that a `this` comes from, looking out through `.bind(this)` and `$.proxy(..., this)`. */
function ownerOf(values: Values, self: Node): FunctionNode | undefined {
  const { script } = values;
  const owner = script.closest(self, hasOwnThis);
  const parent = owner && script.parentOf(owner);
  let bound: Node | undefined;
  if (parent?.type === 'MemberExpression' && keyOf(parent) === 'bind')
    bound = callOf(values, parent)?.arguments[0];
  if (
    parent?.type === 'CallExpression' &&
    /^(proxy|bind)$/.test(keyOf(parent.callee) ?? '') &&
    parent.arguments[0] === owner
  )
    bound = parent.arguments[1];
  return bound?.type === 'ThisExpression' ? ownerOf(values, bound) : owner;
}
