import type { ESTree } from 'rolldown/utils';
import { childrenOf, keyOf, type Node } from '../../js/walk.ts';

export type { Node };

/** Visits children before their parent. `ancestors` ends with the parent and is reused between calls. */
export function walk(root: Node, visit: (node: Node, ancestors: readonly Node[]) => void): void {
  const ancestors: Node[] = [];
  const descend = (node: Node): void => {
    ancestors.push(node);
    for (const child of childrenOf(node)) descend(child);
    ancestors.pop();
    visit(node, ancestors);
  };
  descend(root);
}

export function unwrap(node: Node): Node {
  while (node.type === 'ParenthesizedExpression' || node.type === 'ChainExpression') node = node.expression;
  return node;
}

/** The script's top-level `define(...)` call. */
export function defineCall(program: ESTree.Program): ESTree.CallExpression | undefined {
  for (const statement of program.body) {
    if (statement.type !== 'ExpressionStatement') continue;
    const call = statement.expression;
    if (call.type === 'CallExpression' && nameOf(call.callee) === 'define') return call;
  }
  return undefined;
}

export function factoryBody(program: ESTree.Program): ESTree.FunctionBody | undefined {
  const last = defineCall(program)?.arguments.at(-1);
  const factory = last && unwrap(last);
  return factory?.type === 'FunctionExpression' ? (factory.body ?? undefined) : undefined;
}

/** The last name in `a`, `a.b` or `a["b"]`. */
export function nameOf(node: Node): string | undefined {
  node = unwrap(node);
  if (node.type === 'Identifier') return node.name;
  return node.type === 'MemberExpression' ? keyOf(node) : undefined;
}
