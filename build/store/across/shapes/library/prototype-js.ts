import { copy } from '../interpret/copy.ts';
import type { Machine } from '../interpret/machine.ts';
import { nativeFunction, peek, put, setPrototype } from '../interpret/objects.ts';
import { isCallable, isVague, Obj, type Value } from '../interpret/values.ts';
import { modelled } from './table.ts';

/** `Object.extend` of Prototype, the library that the admin's older scripts are written in. */
export function extendObject(machine: Machine, [target, source]: Value[]): Value {
  return copy(machine, target, [source], { reach: 'inherited' });
}

/** Its `Class.create(parent, ...members)`, where the parent is optional. */
export function createClass(machine: Machine, args: Value[]): Obj {
  const made = nativeFunction((self, sent) => machine.call(machine.get(self, 'initialize'), self, sent));
  made.build = (self, sent) => void machine.call(made, self, sent);
  const prototype = put(new Obj(), 'constructor', made);
  const hasParent = isCallable(args[0]) || isVague(args[0]);
  if (hasParent) setPrototype(prototype, machine.get(args[0], 'prototype'));
  copy(machine, prototype, args.slice(hasParent ? 1 : 0), { reach: 'own' });
  if (!peek(prototype, 'initialize'))
    put(
      prototype,
      'initialize',
      nativeFunction(() => undefined),
    );

  const addMethods = modelled(machine, (_, [members]) => {
    extendObject(machine, [peek(made, 'prototype'), members]);
    return made;
  });
  return put(put(made, 'prototype', prototype, true), 'addMethods', addMethods);
}
