import { chainOf, escape, nativeFunction, openObject, peek, put, unfollowed } from './objects.ts';
import {
  ABSENT,
  isCallable,
  isPlain,
  Lazy,
  Obj,
  PLATFORM,
  SOME,
  typeOf,
  Unknown,
  UNKNOWN,
  type Cell,
  type Value,
} from './values.ts';

/** One value that stands for either. */
export function join(a: Value, b: Value): Value {
  if (Object.is(a, b)) return a;
  if (a instanceof Obj && b instanceof Obj) {
    const joined = joinObjects(a, b);
    if (joined) return joined;
  }
  const type = typeOf(a);
  if (type === typeOf(b) && (type === 'string' || type === 'number' || type === 'boolean')) return SOME[type];

  // Writes to the result can no longer be traced to either.
  escape(a, 0);
  escape(b, 0);
  return [a, b].some((each) => isCallable(each) || (each instanceof Unknown && !each.isHarmless))
    ? UNKNOWN
    : PLATFORM;
}

/** The same for what a cell holds. A member that only one path adds counts as there. */
export function joinHeld(a: Cell['value'], b: Cell['value']): Cell['value'] {
  if (a === ABSENT) return b === ABSENT || typeof b === 'object' ? b : blur(b);
  if (b === ABSENT) return joinHeld(b, a);
  return join(a instanceof Lazy ? a.force() : a, b instanceof Lazy ? b.force() : b);
}

function blur(value: Value): Value {
  const type = typeOf(value);
  return type === 'string' || type === 'number' || type === 'boolean' ? SOME[type] : value;
}

function joinObjects(a: Obj, b: Obj): Obj | undefined {
  // `$.acme = $.acme || {}`
  if (a.role === 'placeholder') return b;
  if (b.role === 'placeholder') return a;

  if (isCallable(a) && isCallable(b)) {
    // A mixin that extends its target only under some setting: the subclass has the members of both.
    if (descends(a, b)) return a;
    if (descends(b, a)) return b;
    if (isClass(a) || isClass(b)) return undefined;
    const either = nativeFunction((_, args) => unfollowed(args), [a, b]);
    return Object.assign(either, { isOpen: true, role: a.role === b.role ? a.role : undefined });
  }
  if (!isPlain(a) || !isPlain(b)) return undefined;

  const either = openObject();
  for (const [key, cell] of [...a.cells, ...b.cells]) {
    if (cell.value === ABSENT || either.cells.has(key)) continue;
    const [first, second] = [peek(a, key), peek(b, key)];
    const isAlike = first === second || (isCallable(first) && isCallable(second));
    put(either, key, isAlike ? join(first, second) : UNKNOWN).cells.get(key)!.origin = cell.origin;
  }
  a.isOpen = b.isOpen = true;
  return either;
}

function descends(child: Obj, parent: Obj): boolean {
  const [own, inherited] = [peek(child, 'prototype'), peek(parent, 'prototype')];
  return own instanceof Obj && inherited instanceof Obj && chainOf(own).includes(inherited);
}

function isClass(callable: Obj): boolean {
  const prototype = peek(callable, 'prototype');
  return prototype instanceof Obj && (Boolean(prototype.proto) || prototype.cells.size > 1);
}
