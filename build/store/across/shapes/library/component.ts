import { copy } from '../interpret/copy.ts';
import type { Machine } from '../interpret/machine.ts';
import { chainOf, findCell, nativeFunction, openObject, peek, put } from '../interpret/objects.ts';
import { isCallable, isVague, Obj, UNKNOWN, type Value } from '../interpret/values.ts';
import type { AbsentBase } from '../model.ts';
import { absentPrototype } from './absent-bases.ts';
import { modelled } from './table.ts';
import { mergeOptions } from './widget.ts';

export function isComponent(value: Value): value is Obj & { isComponent?: true } {
  if (!isCallable(value) || !isCallable(peek(value, 'extend'))) return false;
  const prototype = peek(value, 'prototype');
  if (!(prototype instanceof Obj)) return false;
  if (chainOf(prototype).some(({ role }) => role === 'component')) return true;
  return isCallable(peek(prototype, 'initialize')) && Boolean(findCell(value, 'defaults'));
}

/** One of the classes that UI components start from, or a stand-in where the store's files do not give it. */
export function asBaseComponent(machine: Machine, exported: Value, absent?: AbsentBase['name']): Value {
  if (absent)
    return standIn(machine, Object.assign(absentPrototype(absent), { role: 'component' }), new Obj());
  const [prototype, extend] = [peek(exported, 'prototype'), peek(exported, 'extend')];
  if (!isCallable(exported) || !(prototype instanceof Obj) || !isCallable(extend)) {
    return standIn(machine, Object.assign(openObject(), { role: 'component' }), openObject());
  }
  prototype.role = 'component';
  if (extend.closure) {
    // Extending with members that cannot be seen still gives a component.
    const lenient: Obj['native'] = (self, args) =>
      machine.call(
        extend,
        self,
        args.map((each) => (isVague(each) || (each instanceof Obj && each.role) ? openObject() : each)),
      );
    put(exported, 'extend', nativeFunction(lenient, [extend]));
  }
  return exported;
}

function standIn(machine: Machine, prototype: Obj, defaults: Value): Obj {
  const made = nativeFunction(() => UNKNOWN);
  const extend = modelled(machine, (_, [members], parent) => {
    const child = new Obj(peek(parent, 'prototype') as Obj);
    copy(machine, child, [members], { reach: 'own', only: (key) => key !== 'defaults' });
    const merged = mergeOptions(machine, [new Obj(), peek(parent, 'defaults'), peek(members, 'defaults')]);
    return standIn(machine, child, merged);
  });
  made.build = (self) => self;
  return put(put(put(made, 'prototype', prototype, true), 'defaults', defaults), 'extend', extend);
}
