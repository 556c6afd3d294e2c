import type { Script } from '../../js/script.ts';
import { constantText, partsOf } from '../../js/text.ts';
import { keyOf, unwrap, type Node } from '../../js/walk.ts';

/** Bounds on the search, which constants that refer to each other would otherwise make endless. */
const MAX_DEPTH = 12;
const MAX_VALUES = 256;

/** An expression with the file in which its names are looked up. */
export interface Placed {
  node: Node;
  script: Script;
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

/** The first branch of an expression that joins words to a value known only at run time. */
export function builtAtRunTime(start: Placed): Node | undefined {
  return alternatives(start, 0).find(
    (placed) =>
      partsOf(placed.node)?.some((part) =>
        /\p{L}/u.test(typeof part === 'string' ? part : (constantText(part) ?? '')),
      ) && possibleStrings(placed).length === 0,
  )?.node;
}

/** Follows conditions, variables and tables to the expressions that they choose between. */
function alternatives({ node: wrapped, script, imported }: Placed, depth: number): Placed[] {
  if (depth > MAX_DEPTH) return [];
  const node = unwrap(wrapped);
  const elsewhere = imported?.(node);
  if (elsewhere) return alternatives(elsewhere, depth + 1);
  const follow = (next: Node): Placed[] => alternatives({ node: next, script, imported }, depth);
  switch (node.type) {
    case 'ConditionalExpression':
      return [node.consequent, node.alternate].flatMap(follow);
    case 'LogicalExpression':
      return [node.left, node.right].flatMap(follow);
    case 'Identifier': {
      const value = initialValue(node, script);
      return value ? alternatives({ node: value, script, imported }, depth + 1) : [];
    }
    case 'MemberExpression':
      return follow(node.object).flatMap((table) =>
        entries(table.node, keyOf(node)).flatMap((entry) =>
          alternatives({ ...table, node: entry }, depth + 1),
        ),
      );
    default:
      return [{ node, script, imported }];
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

/** What a variable starts with, or a parameter's default. */
function initialValue(name: Node, script: Script): Node | undefined {
  const declared = script.variableOf(name)?.defs[0]?.name;
  const parent = declared && script.parentOf(declared);
  if (parent?.type === 'AssignmentPattern') return parent.right;
  return parent?.type === 'VariableDeclarator' ? (parent.init ?? undefined) : undefined;
}
