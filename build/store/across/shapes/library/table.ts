import type { Machine, Model, Models } from '../interpret/machine.ts';
import { nativeFunction, ownCell } from '../interpret/objects.ts';
import { ABSENT, Obj, PLATFORM, type Value } from '../interpret/values.ts';

export function modelled(machine: Machine, model: Model): Obj {
  return nativeFunction((self, args) => model(machine, args, self));
}

export function fromTable(machine: Machine, models: Models, key: string): Obj | undefined {
  return Object.hasOwn(models, key) ? modelled(machine, models[key]!) : undefined;
}

/** A library's object. Its members without a model are taken to leave their arguments alone. */
export function library(machine: Machine, models: Models, call?: Model): Obj {
  const made = call ? modelled(machine, call) : new Obj();
  made.role = 'library';
  made.isOpen = true;
  made.intercept = (key) => {
    if (key === 'call' || key === 'apply' || ownCell(made, key)) return ABSENT;
    return fromTable(machine, models, key) ?? PLATFORM;
  };
  return made;
}

/** The callback of a loop has had all its calls, even if the list was empty. */
export function useUp(callback: Value): void {
  if (callback instanceof Obj && callback.closure) callback.closure.hasRun = true;
}

/** A function that calls `target` later, or with other arguments. */
export function standingFor(target: Value): Obj {
  return nativeFunction(() => PLATFORM, [target]);
}

export function bound(machine: Machine, target: Value, self: Value, first: Value[]): Obj {
  const made = nativeFunction((_, args) => machine.call(target, self, [...first, ...args]));
  // With arguments bound, the parameters of the target are not its own.
  if (!first.length && target instanceof Obj) made.wraps = [target];
  return made;
}
