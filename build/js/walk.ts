import type { ESTree } from 'rolldown/utils';

export type Node = ESTree.Node;
export type NodeOf<Type extends Node['type']> = Extract<Node, { type: Type }>;
export type FunctionNode = ESTree.Function | ESTree.ArrowFunctionExpression;

/** Visits `root` and all below it in source order. Returning `false` skips a node's children. */
export function walk(root: Node, visit: (node: Node, parent: Node | undefined) => boolean | void): void {
  // A stack rather than recursion: a long chain of `+` in generated code is a very deep tree.
  const nodes: Node[] = [root];
  const parents: (Node | undefined)[] = [undefined];
  const children: Node[] = [];
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    if (visit(node, parents.pop()) === false) continue;
    if (
      node.type === 'Literal' ||
      (node.type === 'Identifier' && !node.typeAnnotation && !node.decorators?.length)
    )
      continue;
    childrenOf(node, children);
    while (children.length) {
      nodes.push(children.pop()!);
      parents.push(node);
    }
  }
}

export function isFunction(node: Node | null | undefined): node is FunctionNode {
  return (
    node?.type === 'FunctionExpression' ||
    node?.type === 'FunctionDeclaration' ||
    node?.type === 'ArrowFunctionExpression'
  );
}

export type Span = { start: number; end: number };

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Without its parentheses, or the node that marks an optional chain. */
export function unwrap(node: Node): Node {
  while (node.type === 'ParenthesizedExpression' || node.type === 'ChainExpression') node = node.expression;
  return node;
}

export function identifierName(node: Node | undefined): string | undefined {
  return node?.type === 'Identifier' ? node.name : undefined;
}

/** The last name in `a`, `a.b` or `a['b']`. */
export function lastName(wrapped: Node): string | undefined {
  const node = unwrap(wrapped);
  return identifierName(node) ?? keyOf(node);
}

/** The name in `a.name`, `a['name']` or `{ name: ... }`. */
export function keyOf(node: Node): string | undefined {
  if (node.type !== 'MemberExpression' && node.type !== 'Property') return undefined;
  const key = node.type === 'MemberExpression' ? node.property : node.key;
  if (key.type === 'Identifier' && !node.computed) return key.name;
  return key.type === 'Literal' ? String(key.value) : plainText(key);
}

/** The value that an object literal gives to a key, as `items` for `data` in `{ data: items }`. */
export function valueAtKey(node: Node | undefined, key: string): Node | undefined {
  const property =
    node?.type === 'ObjectExpression' ? node.properties.find((each) => keyOf(each) === key) : undefined;
  return property?.type === 'Property' ? property.value : undefined;
}

/** The text of a string literal, or of a template without substitutions. */
export function plainText(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  if (node?.type !== 'TemplateLiteral' || node.expressions.length) return undefined;
  return node.quasis[0]!.value.cooked ?? undefined;
}

/** @param children A list to add them to, for a caller that would otherwise make one for every node. */
export function childrenOf(node: Node, children: Node[] = []): Node[] {
  for (const key in node) {
    const value: any = node[key as keyof Node];
    if (typeof value !== 'object' || !value || key === 'parent') continue;
    if (!Array.isArray(value)) {
      if (value.type) children.push(value);
    } else for (const item of value) if (item?.type) children.push(item);
  }
  return children;
}

/** The names that a parameter or declaration binds. */
export function declaredBy(pattern: Node | null): (Node & { name: string })[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => declaredBy(each.type === 'Property' ? each.value : each));
    case 'ArrayPattern':
      return pattern.elements.flatMap(declaredBy);
    case 'AssignmentPattern':
      return declaredBy(pattern.left);
    case 'RestElement':
      return declaredBy(pattern.argument);
    default:
      return [];
  }
}
