import { copy } from '../interpret/copy.ts';
import type { Machine, Model, Models } from '../interpret/machine.ts';
import { arrayOf, hasKey, isArray, itemsOf, peek } from '../interpret/objects.ts';
import { isVague, Obj, PLATFORM, SOME, typeOf, UNKNOWN, type Value } from '../interpret/values.ts';
import { ARRAY } from './arrays.ts';
import { OBJECT_STATICS } from './object.ts';
import { bound, library, standingFor } from './table.ts';
import { ARRAY_STATICS } from './window.ts';

export function isOfType(type: string): Model {
  return (_, [value]) => (typeOf(value) ? typeOf(value) === type : SOME.boolean);
}

function onList(name: string): Model {
  return (machine, [list, ...args]) => ARRAY[name]!(machine, args, list);
}

function select(isKept: boolean): Model {
  return (machine, [source, ...names]) => {
    const keys = names.flatMap((each) => itemsOf(each) ?? [each]);
    if (keys.some((key) => typeof key !== 'string')) return UNKNOWN;
    const only = (key: string): boolean => keys.includes(key) === isKept;
    return copy(machine, new Obj(), [source], { reach: 'inherited', only });
  };
}

const later: Model = (_, [target]) => standingFor(target);
const each: Model = (machine, args) => (onList('forEach')(machine, args, undefined), args[0]);

const UNDERSCORE: Models = {
  extend: (machine, [target, ...sources]) => copy(machine, target, sources, { reach: 'inherited' }),
  extendOwn: OBJECT_STATICS.assign!,
  assign: OBJECT_STATICS.assign!,
  defaults: (machine, [target, ...sources]) =>
    copy(machine, target, sources, { reach: 'inherited', only: (key) => peek(target, key) === undefined }),
  clone(machine, [value]) {
    if (isArray(value)) return arrayOf(itemsOf(value));
    return value instanceof Obj ? copy(machine, new Obj(), [value], { reach: 'inherited' }) : value;
  },
  create: (machine, [proto, members]) =>
    copy(machine, OBJECT_STATICS.create!(machine, [proto], undefined), [members], { reach: 'own' }),
  pick: select(true),
  omit: select(false),
  mapObject(machine, [source, callback, self]) {
    const made = copy(machine, new Obj(), [source], { reach: 'own' }) as Obj;
    for (const [key, cell] of made.cells)
      cell.value = machine.call(callback, self, [peek(made, key), key, source]);
    return made;
  },
  each,
  forEach: each,
  map: onList('map'),
  filter: onList('filter'),
  reduce: onList('reduce'),
  contains: onList('includes'),
  tap: (machine, [value, callback]) => (machine.call(callback, undefined, [value]), value),
  keys: OBJECT_STATICS.keys!,
  values: OBJECT_STATICS.values!,
  has: (_, [holder, key]) => hasKey(holder, key, 'own'),
  toArray: (_, [list]) => arrayOf(itemsOf(list)),
  isArray: ARRAY_STATICS.isArray!,
  isFunction: isOfType('function'),
  isString: isOfType('string'),
  isBoolean: isOfType('boolean'),
  isNumber: isOfType('number'),
  isUndefined: isOfType('undefined'),
  isObject: (_, [value]: Value[]) => (isVague(value) ? SOME.boolean : value instanceof Obj),
  bind: (machine, [target, self, ...args]) => bound(machine, target, self, args),
  debounce: later,
  throttle: later,
  once: later,
  memoize: later,
  negate: later,
  wrap: later,
  partial: () => standingFor(undefined),
  compose: () => standingFor(undefined),
  constant: () => standingFor(undefined),
  template: () => standingFor(undefined),
  noop: () => undefined,
  identity: (_, [value]) => value,
};

export function makeUnderscore(machine: Machine): Obj {
  // `_(target).extend(...)` is a chain that is not followed.
  return library(machine, UNDERSCORE, (_, [value]) => {
    if (value instanceof Obj && !isArray(value)) value.isOpen = true;
    return PLATFORM;
  });
}
