import type { Node } from '../../js/walk.ts';
import { MERGES, type References } from './references.ts';

export interface Entry {
  name: string;
  /** Where it is written. */
  node: Node;
  value: Node;
}

/** The members of an object that is written in the file, as far as they can be seen. */
export function entriesOf(references: References, table: Node | undefined, depth = 0): Entry[] {
  if (!table || depth > 8) return [];
  const { values } = references;
  const object = values.resolve(table);
  const entries = new Map<string, Entry>();
  const include = (source: Node | null): void => {
    for (const entry of entriesOf(references, source ?? undefined, depth + 1)) entries.set(entry.name, entry);
  };

  if (object.type === 'CallExpression' && MERGES.has(references.nameOf(object.callee))) {
    references.mergedBy(object).forEach(include);
  } else if (object.type === 'ArrayExpression') {
    // `$.widget` takes a list of tables too.
    object.elements.forEach(include);
  } else if (object.type === 'ObjectExpression') {
    for (const property of object.properties) {
      const name = values.keyOf(property);
      if (property.type === 'SpreadElement') include(property.argument);
      else if (name !== undefined && property.kind === 'init')
        entries.set(name, { name, node: property, value: property.value });
    }
    // `var mixin = {}; mixin.open = function () {};`
    for (const node of table === object ? [] : values.script.all('AssignmentExpression')) {
      if (node.left.type !== 'MemberExpression' || values.resolve(node.left.object) !== object) continue;
      const name = values.keyOf(node.left);
      if (name !== undefined) entries.set(name, { name, node, value: node.right });
    }
  }
  return [...entries.values()];
}
