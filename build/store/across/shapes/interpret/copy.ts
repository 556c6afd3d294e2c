import type { Machine } from './machine.ts';
import { arrayOf, entriesOf, isArray, itemsOf, mayHaveMore, peek, valueOf } from './objects.ts';
import { isPlain, Obj, Unknown, UNKNOWN, type Value } from './values.ts';

export interface Copying {
  reach: 'own' | 'inherited';
  isDeep?: boolean;
  /** As jQuery does. */
  skipsUndefined?: boolean;
  /** Whether to copy the member of this name. */
  only?: (key: string) => boolean;
}

/** What `Object.assign`, a spread and each library's `extend` have in common. */
export function copy(machine: Machine, target: Value, sources: Value[], how: Copying): Value {
  if (!(target instanceof Obj)) return target;
  for (const source of sources) {
    if (source instanceof Unknown && !source.type) target.isOpen = true;
    if (!(source instanceof Obj) || source === target) continue;
    if (mayHaveMore(source)) target.isOpen = true;
    if (source.former) target.former = [...new Set([...(target.former ?? []), ...source.former])];

    for (const [key, cell] of entriesOf(source, how.reach)) {
      machine.spend(1);
      let value = valueOf(cell);
      if ((value === undefined && how.skipsUndefined) || how.only?.(key) === false) continue;
      if (how.isDeep && isArray(value)) value = arrayOf(itemsOf(value));
      else if (how.isDeep && isPlain(value) && !value.role) {
        const present = target.role === 'library' ? machine.get(target, key) : peek(target, key);
        const start = isPlain(present) ? present : new Obj();
        if (present instanceof Unknown && !present.type) start.isOpen = true;
        value = copy(machine, start, [value], how);
      }
      machine.set(target, key, value, cell.origin);
    }
  }
  return target;
}

/** Calls `visit` for each item or member until it returns false, and once more for any that are unseen. */
export function iterate(
  machine: Machine,
  collection: Value,
  reach: Copying['reach'],
  visit: (value: Value, key: Value) => boolean | void,
): void {
  const items = itemsOf(collection);
  if (items) return void items.every((item, index) => visit(item, index) !== false);

  if (collection instanceof Obj) {
    for (const [key, cell] of entriesOf(collection, reach)) {
      machine.visited.set(key, cell.origin);
      if (visit(valueOf(cell), key) === false) return;
    }
  }
  const hasMore = collection instanceof Obj && (isArray(collection) || mayHaveMore(collection));
  if (hasMore || collection instanceof Unknown) machine.heap.maybe(() => visit(UNKNOWN, UNKNOWN));
}
