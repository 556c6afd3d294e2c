import { ABSENT, isCallable, Lazy, Obj, SOME, UNKNOWN, type Cell, type Value } from './values.ts';

export function put(holder: Obj, key: string, value: Value, isHidden = false): Obj {
  holder.cells.set(key, { value, born: holder.born, isHidden });
  return holder;
}

export function openObject(): Obj {
  return Object.assign(new Obj(), { isOpen: true });
}

export function nativeFunction(native: NonNullable<Obj['native']>, wraps?: Value[]): Obj {
  return Object.assign(new Obj(), { native, wraps: wraps?.filter(isCallable) });
}

/** Without `items`, an array of unknown contents. */
export function arrayOf(items: Value[] | undefined): Obj {
  const array = new Obj();
  array.role = 'array';
  array.isOpen = !items;
  items?.forEach((item, index) => put(array, String(index), item));
  return put(array, 'length', items ? items.length : SOME.number, true);
}

const LONGEST_LIST = 5000;

/** The items of an array, if they are all known. */
export function itemsOf(value: Value): Value[] | undefined {
  if (!isArray(value) || value.isOpen) return undefined;
  const length = peek(value, 'length');
  if (typeof length !== 'number' || length > LONGEST_LIST) return undefined;
  return Array.from({ length }, (_, index) => valueOf(value.cells.get(String(index))));
}

export function isArray(value: Value): value is Obj & { role: 'array' } {
  return value instanceof Obj && value.role === 'array';
}

export function valueOf(cell: Cell | undefined): Value {
  if (!cell || cell.value === ABSENT) return undefined;
  return cell.value instanceof Lazy ? cell.value.force() : cell.value;
}

export function ownCell(holder: Obj, key: string): Cell | undefined {
  // Few functions are constructors, so a prototype is made only when it is asked for.
  if (key === 'prototype' && holder.closure && !holder.cells.has(key)) {
    put(holder, key, put(new Obj(), 'constructor', holder, true), true);
  }
  const cell = holder.cells.get(key);
  return cell?.value === ABSENT ? undefined : cell;
}

export function findCell(holder: Obj, key: string): Cell | undefined {
  for (let each: Obj | undefined = holder; each; each = each.proto) {
    const cell = ownCell(each, key);
    if (cell) return cell;
  }
  return undefined;
}

/** A member as it stands, without built-in methods or the loading of a dependency that may define it. */
export function peek(holder: Value, key: string): Value {
  return holder instanceof Obj ? valueOf(findCell(holder, key)) : undefined;
}

/** The object and its prototypes, nearest first. */
export function chainOf(holder: Obj): Obj[] {
  const chain: Obj[] = [];
  for (let each: Obj | undefined = holder; each; each = each.proto) chain.push(each);
  return chain;
}

export function mayHaveMore(holder: Obj): boolean {
  return chainOf(holder).some((each) => each.isOpen);
}

/** The enumerable members. */
export function entriesOf(holder: Obj, reach: 'own' | 'inherited'): [string, Cell][] {
  const entries = new Map<string, Cell>();
  for (const each of reach === 'own' ? [holder] : chainOf(holder)) {
    for (const [key, cell] of each.cells) {
      if (cell.value !== ABSENT && !cell.isHidden && !entries.has(key)) entries.set(key, cell);
    }
  }
  return [...entries];
}

export function hasKey(holder: Value, key: Value, reach: 'own' | 'inherited'): Value {
  if (!(holder instanceof Obj) || typeof key === 'object') return SOME.boolean;
  if ((reach === 'own' ? ownCell : findCell)(holder, String(key))) return true;
  // A constructor of its own is too rare to give up on every class that is extended with unseen members.
  if (reach === 'own') return holder.isOpen && key !== 'constructor' ? SOME.boolean : false;
  return mayHaveMore(holder) || String(key) in Object.prototype ? SOME.boolean : false;
}

export function setPrototype(holder: Obj, proto: Value): void {
  if (proto instanceof Obj && !chainOf(proto).includes(holder)) holder.proto = proto;
  else if (proto !== null) holder.isOpen = true;
}

/** Code that cannot be followed has got hold of `value`, and may add to it or to what it holds. */
export function escape(value: Cell['value'], depth = 2): void {
  if (!(value instanceof Obj) || value.role === 'library') return;
  value.isOpen = true;
  if (isCallable(value)) escape(value.cells.get('prototype')?.value, 0);
  else if (depth) for (const cell of value.cells.values()) escape(cell.value, depth - 1);
}

/** What a call that cannot be followed does. */
export function unfollowed(args: Value[]): Value {
  for (const each of args) escape(each);
  return UNKNOWN;
}
