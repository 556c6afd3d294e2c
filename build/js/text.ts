import { unwrap, type Node } from './walk.ts';

/** The pieces of a string, a template or a concatenation. */
export function partsOf(node: Node): (string | Node)[] | undefined {
  if (node.type === 'Literal') return typeof node.value === 'string' ? [node.value] : undefined;
  if (node.type === 'TemplateLiteral') {
    const { quasis, expressions } = node;
    return quasis.flatMap((quasi, index) => [quasi.value.cooked ?? '', expressions[index] ?? '']);
  }
  const parts: Node[] = [];
  for (; node.type === 'BinaryExpression' && node.operator === '+'; node = node.left) parts.push(node.right);
  return parts.length ? [...(partsOf(node) ?? [node]), ...parts.reverse()] : undefined;
}

/** The value of an expression that is made of strings alone. `follow` may put a name's value in its place. */
export function constantText(node: Node, follow = (part: Node): Node => part, depth = 0): string | undefined {
  const parts = depth > 20 ? undefined : partsOf(follow(unwrap(node)));
  let text = '';
  for (const part of parts ?? []) {
    const piece = typeof part === 'string' ? part : constantText(part, follow, depth + 1);
    if (piece === undefined) return undefined;
    text += piece;
  }
  return parts && text;
}
