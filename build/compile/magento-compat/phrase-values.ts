import { keyOf } from '../../js/walk.ts';
import { unwrap, type Node } from './ast.ts';

/** Bounds on the search, which constants that refer to each other would otherwise make endless. */
const MAX_DEPTH = 12;
const MAX_VALUES = 256;

/** An expression with the nodes around it, in which its names are looked up. */
export interface Placed {
  node: Node;
  ancestors: readonly Node[];
  /** The value in another file, for a node that reads an import. */
  imported?: ((node: Node) => Placed | undefined) | undefined;
}

/** The strings that an expression can be seen to give. One too many only costs a dictionary entry. */
export function possibleStrings(start: Placed, depth = 0): string[] {
  return alternatives(start, depth).flatMap((placed) => {
    const parts = partsOf(placed.node);
    if (!parts) return [];
    let values = [''];
    for (const part of parts) {
      const ends = typeof part === 'string' ? [part] : possibleStrings({ ...placed, node: part }, depth + 1);
      values = values.flatMap((head) => ends.map((end) => head + end)).slice(0, MAX_VALUES);
      if (values.length === 0) break;
    }
    return values;
  });
}

/** The value of an expression made of string literals alone. */
export function literalString(node: Node): string | undefined {
  const parts = partsOf(unwrap(node))?.map((part) => (typeof part === 'string' ? part : literalString(part)));
  return parts?.every((part) => part !== undefined) ? parts.join('') : undefined;
}

/** The first branch of an expression that joins words to a value known only at run time. */
export function builtAtRunTime(node: Node, ancestors: readonly Node[]): Node | undefined {
  return alternatives({ node, ancestors }, 0).find(
    (placed) =>
      partsOf(placed.node)?.some((part) =>
        /\p{L}/u.test(typeof part === 'string' ? part : (literalString(part) ?? '')),
      ) && possibleStrings(placed).length === 0,
  )?.node;
}

/** The pieces of a string, a template or a concatenation. */
function partsOf(node: Node): (string | Node)[] | undefined {
  if (node.type === 'Literal') return typeof node.value === 'string' ? [node.value] : undefined;
  if (node.type === 'TemplateLiteral') {
    return node.quasis.flatMap((quasi, index) => [quasi.value.cooked ?? '', node.expressions[index] ?? '']);
  }
  if (node.type !== 'BinaryExpression' || node.operator !== '+') return undefined;
  return [...(partsOf(node.left) ?? [node.left]), node.right];
}

/** Follows conditions, variables and tables to the expressions that they choose between. */
function alternatives({ node: wrapped, ancestors, imported }: Placed, depth: number): Placed[] {
  if (depth > MAX_DEPTH) return [];
  const node = unwrap(wrapped);
  const elsewhere = imported?.(node);
  if (elsewhere) return alternatives(elsewhere, depth + 1);
  const follow = (next: Node): Placed[] => alternatives({ node: next, ancestors, imported }, depth);
  switch (node.type) {
    case 'ConditionalExpression':
      return [node.consequent, node.alternate].flatMap(follow);
    case 'LogicalExpression':
      return [node.left, node.right].flatMap(follow);
    case 'Identifier': {
      const value = initialValue(node.name, ancestors);
      return value ? alternatives({ ...value, imported }, depth + 1) : [];
    }
    case 'MemberExpression':
      return follow(node.object).flatMap((table) =>
        entries(table.node, keyOf(node)).flatMap((entry) =>
          alternatives({ ...table, node: entry }, depth + 1),
        ),
      );
    default:
      return [{ node, ancestors, imported }];
  }
}

/** The values of an object or array literal under `key`, or all of them when the key is unknown. */
function entries(table: Node, key: string | undefined): Node[] {
  if (table.type === 'ArrayExpression') {
    return table.elements.flatMap((item, index) =>
      item && (key ?? `${index}`) === `${index}` ? [item] : [],
    );
  }
  if (table.type === 'CallExpression') {
    const [first] = table.arguments;
    return first && keyOf(table.callee) === 'freeze' ? entries(first, key) : enumEntries(table.callee, key);
  }
  if (table.type !== 'ObjectExpression') return [];
  return table.properties.flatMap((item) =>
    item.type === 'Property' && (key === undefined || key === keyOf(item)) ? [item.value] : [],
  );
}

/** A TypeScript enum has become a function that assigns each member. */
function enumEntries(callee: Node, key: string | undefined): Node[] {
  const fill = unwrap(callee);
  return (fill.type === 'FunctionExpression' ? (fill.body?.body ?? []) : []).flatMap((statement) => {
    const step = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    return step?.type === 'AssignmentExpression' && (key === undefined || key === keyOf(step.left))
      ? [step.right]
      : [];
  });
}

function initialValue(name: string, ancestors: readonly Node[]): Placed | undefined {
  const isName = (node: Node): boolean => node.type === 'Identifier' && node.name === name;
  for (let index = ancestors.length - 1; index >= 0; index--) {
    const scope = ancestors[index];
    let value: Node | null | undefined;
    if (scope?.type === 'BlockStatement' || scope?.type === 'Program') {
      value = scope.body
        .map(
          (statement) => (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement,
        )
        .flatMap((statement) => (statement.type === 'VariableDeclaration' ? statement.declarations : []))
        .find(({ id }) => isName(id))?.init;
    } else if (scope && 'params' in scope) {
      const parameter = (scope.params as Node[]).find((it) =>
        isName(it.type === 'AssignmentPattern' ? it.left : it),
      );
      if (parameter) value = parameter.type === 'AssignmentPattern' ? parameter.right : null;
    }
    if (value === null) return undefined;
    if (value) return { node: value, ancestors: ancestors.slice(0, index + 1) };
  }
  return undefined;
}
