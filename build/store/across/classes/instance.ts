import { contains, type Node, type NodeOf } from '../../../js/walk.ts';
import { functionOfThis } from '../../one-file/scripts/index.ts';
import type { Body, Values } from '../mixins/index.ts';

export type MemberNode = NodeOf<'MemberExpression'>;

/** Each `this.x` in a method whose `this` is surely the method's own, also by way of `self` and the like. */
export function ownMembersIn({ fn, references: { values } }: Body): MemberNode[] {
  return values.script.within(fn, 'MemberExpression').filter((node) => {
    if (node.object.type !== 'ThisExpression' && node.object.type !== 'Identifier') return false;
    const receiver = values.resolve(node.object);
    return (
      receiver.type === 'ThisExpression' &&
      contains(fn, receiver) &&
      functionOfThis(values.script, receiver) === fn
    );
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
