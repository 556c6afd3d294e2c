import { iterate } from '../interpret/copy.ts';
import type { Machine, Models } from '../interpret/machine.ts';
import { nativeFunction } from '../interpret/objects.ts';
import { ABSENT, isCallable, isVague, Obj, type Value } from '../interpret/values.ts';
import { library } from './table.ts';

function original(machine: Machine, target: Value, self: Value, args: Value[]): Obj {
  return nativeFunction((_, sent) => machine.call(target, self, sent.length ? sent : args));
}

function wrap(machine: Machine, [target, wrapper]: Value[]): Value {
  if (!isCallable(wrapper) || !(isCallable(target) || isVague(target))) return wrapper;
  const call: Obj['native'] = (self, args) =>
    machine.call(wrapper, self, [original(machine, target, self, args), ...args]);
  // The wrapper's first parameter is not the caller's, so it must not come first.
  return nativeFunction(call, [isCallable(target) ? target : nativeFunction(call), wrapper]);
}

export function wrapSuper(machine: Machine, [target, wrapper]: Value[]): Value {
  if (!isCallable(wrapper) || !isCallable(target)) return wrapper;
  const call: Obj['native'] = (self, args) => {
    if (!(self instanceof Obj)) return machine.call(wrapper, self, args);
    const outer = self.cells.get('_super') ?? { value: ABSENT, born: self.born };
    self.cells.set('_super', { value: original(machine, target, self, args), born: self.born });
    const result = machine.call(wrapper, self, args);
    self.cells.set('_super', outer);
    return result;
  };
  return Object.assign(nativeFunction(call, [wrapper, target]), { lendsSuper: true as const });
}

const WRAPPER: Models = {
  wrap,
  wrapSuper,
  extend(machine, [target, ...extenders]) {
    for (const extender of extenders) {
      iterate(machine, extender, 'own', (value, key) => {
        const origin = typeof key === 'string' ? machine.visited.get(key) : undefined;
        machine.set(target, key, wrap(machine, [machine.get(target, key), value]), origin);
      });
    }
    return target;
  },
};

/** `mage/utils/wrapper`. Its own code would hide each method's parameters behind `arguments`. */
export function makeWrapper(machine: Machine): Obj {
  return library(machine, WRAPPER);
}
