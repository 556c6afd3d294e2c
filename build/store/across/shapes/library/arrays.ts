import { iterate } from '../interpret/copy.ts';
import type { Machine, Model, Models } from '../interpret/machine.ts';
import { arrayOf, escape, isArray, itemsOf } from '../interpret/objects.ts';
import {
  isPrimitive,
  isVague,
  Obj,
  PLATFORM,
  SOME,
  truthOf,
  UNKNOWN,
  type Value,
} from '../interpret/values.ts';
import { useUp } from './table.ts';

/** What the callback gives for each item, if all are known. */
function results(machine: Machine, list: Value, [callback, self]: Value[]): Value[] | undefined {
  const given: Value[] = [];
  let isWhole = true;
  useUp(callback);
  iterate(machine, list, 'own', (value, key) => {
    given.push(machine.call(callback, self, [value, key, list]));
    if (key === UNKNOWN) isWhole = false;
  });
  return isWhole ? given : undefined;
}

/** A method that changes the array. `change` is given its items, and returns what the method does. */
function mutator(change?: (items: Value[], args: Value[]) => Value): Model {
  return (machine, args, self) => {
    const items = itemsOf(self);
    if (!items || !change) {
      escape(self, 0);
      return UNKNOWN;
    }
    const result = change(items, args);
    machine.spend(items.length);
    items.forEach((item, index) => machine.set(self, index, item));
    machine.set(self, 'length', items.length);
    return result;
  };
}

function indexIn(list: Value, sought: Value): number | undefined {
  const items = itemsOf(list);
  return items && ![...items, sought].some(isVague) ? items.indexOf(sought) : undefined;
}

/** Underscore has the same functions, with the list as the first argument. */
export const ARRAY: Models = {
  forEach: (machine, args, self) => void results(machine, self, args),
  map: (machine, args, self) => arrayOf(results(machine, self, args)),
  filter(machine, args, self) {
    const kept = results(machine, self, args)?.map(truthOf);
    return arrayOf(
      kept?.includes(undefined) ? undefined : kept && itemsOf(self)?.filter((_, at) => kept[at]),
    );
  },
  reduce(machine, [callback, ...start], self) {
    useUp(callback);
    let total = start[0];
    let isStarted = start.length > 0;
    iterate(machine, self, 'own', (value, key) => {
      const next = isStarted ? machine.call(callback, start[1], [total, value, key, self]) : value;
      total = key === UNKNOWN && next !== total ? UNKNOWN : next;
      isStarted = true;
    });
    return total;
  },
  slice(machine, args, self) {
    const items = args.every(isPrimitive) ? itemsOf(self)?.slice(...(args as number[])) : undefined;
    machine.spend(items?.length ?? 0);
    return arrayOf(items);
  },
  concat(machine, args, self) {
    const parts = [self, ...args].map((each) => (isArray(each) || isVague(each) ? itemsOf(each) : [each]));
    const items = parts.includes(undefined) ? undefined : parts.flat();
    machine.spend(items?.length ?? 0);
    return arrayOf(items);
  },
  indexOf: (_, [sought], self) => indexIn(self, sought) ?? SOME.number,
  includes(_, [sought], self) {
    const index = indexIn(self, sought);
    return index === undefined ? SOME.boolean : index >= 0;
  },
  join: () => SOME.string,
  push(machine, args, self) {
    const length = self instanceof Obj ? machine.get(self, 'length') : PLATFORM;
    args.forEach((item, index) =>
      machine.set(self, typeof length === 'number' ? length + index : length, item),
    );
    return SOME.number;
  },
  unshift: mutator((items, args) => items.unshift(...args)),
  shift: mutator((items) => items.shift()),
  pop: mutator((items) => items.pop()),
  splice: mutator(),
  sort: mutator(),
  reverse: mutator(),
};
