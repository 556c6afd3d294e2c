import type { Node } from '../../../js/walk.ts';
import { MERGES, type References } from './references.ts';

export interface Entry {
  name: string;
  /** Where it is written. */
  node: Node;
  value: Node;
}

export interface PlacedEntry extends Entry {
  /** The file that `value` is in. If that is another, `node` is where this one brings it in. */
  home: References;
}

/** The members of an object that is written in the file, and with `imports` those of other files' tables. */
export function entriesOf(references: References, table?: Node, imports = false, depth = 0): PlacedEntry[] {
  if (!table || depth > 8) return [];
  const { values } = references;
  const object = values.resolve(table);
  const entries = new Map<string, PlacedEntry>();
  const include = (source: Node | null): void => {
    for (const entry of entriesOf(references, source ?? undefined, imports, depth + 1))
      entries.set(entry.name, entry);
  };

  if (object.type === 'CallExpression' && MERGES.has(references.pathOf(object.callee))) {
    references.mergedBy(object).forEach(include);
  } else if (object.type === 'ArrayExpression') {
    // `$.widget` takes a list of tables too.
    object.elements.forEach(include);
  } else if (object.type === 'ObjectExpression') {
    for (const property of object.properties) {
      const name = values.keyOf(property);
      if (property.type === 'SpreadElement') include(property.argument);
      else if (name !== undefined && property.kind === 'init')
        entries.set(name, { name, node: property, value: property.value, home: references });
    }
    // `var mixin = {}; mixin.open = function () {};`
    for (const node of table === object ? [] : values.script.all('AssignmentExpression')) {
      if (node.left.type !== 'MemberExpression' || values.resolve(node.left.object) !== object) continue;
      const name = values.keyOf(node.left);
      if (name !== undefined) entries.set(name, { name, node, value: node.right, home: references });
    }
  } else if (imports) {
    return readImported(references, object, depth + 1).map((entry) => ({ ...entry, node: table }));
  }
  return [...entries.values()];
}

function readImported(references: References, table: Node, depth: number): PlacedEntry[] {
  const { root = '', path = [], isDerived } = references.of(table) ?? {};
  const id = isDerived ? undefined : /^module:(.*)/.exec(root)?.[1];
  const exported = id === undefined ? undefined : references.imported(id);
  let entries = exported ? entriesOf(exported.home, exported.node, true, depth) : [];
  for (const key of path) {
    const entry = entries.find(({ name }) => name === key);
    entries = entry ? entriesOf(entry.home, entry.value, true, depth) : [];
  }
  return entries;
}
