import { copy } from '../interpret/copy.ts';
import type { Machine } from '../interpret/machine.ts';
import { findCell, itemsOf, nativeFunction, peek, put, setPrototype } from '../interpret/objects.ts';
import { isCallable, Obj, PLATFORM, SOME, type Value } from '../interpret/values.ts';
import { absentPrototype } from './absent-bases.ts';
import { library, standingFor } from './table.ts';

export function isWidget(value: Value): value is Obj & { isWidget?: true } {
  const prototype = isCallable(value) ? peek(value, 'prototype') : undefined;
  return prototype instanceof Obj && Boolean(findCell(prototype, 'widgetFullName'));
}

/** `$.widget.extend`. */
export function mergeOptions(machine: Machine, [target, ...sources]: Value[]): Value {
  return copy(machine, target, sources, { reach: 'own', isDeep: true, skipsUndefined: true });
}

/** `$.widget`. The members that every widget has are read from the store's own `$.Widget`. */
export function makeWidgetFactory(machine: Machine, jquery: Obj, isBaseStock: () => boolean): Obj {
  const children = new Map<Value, { name: string; members: Value }[]>();

  function prototypeOf(base: Value): Value {
    if (isCallable(base)) return machine.get(base, 'prototype');
    const isAbsent = base instanceof Obj && base.role === 'placeholder' && base === peek(jquery, 'Widget');
    return isAbsent && isBaseStock() ? absentPrototype('widget') : undefined;
  }

  function define(name: Value, base: Value, members: Value): Obj {
    const widget = nativeFunction(() => PLATFORM);
    const prototype = makePrototype(machine, prototypeOf(base), members);
    put(widget, '_proto', copy(machine, new Obj(), [members], { reach: 'own' }));
    put(widget, 'prototype', put(prototype, 'constructor', widget), true);
    // Instances get members as they start, which is not followed.
    widget.build = (self) => Object.assign(self, { isOpen: true });

    const [namespace, short] = typeof name === 'string' ? name.split('.') : [];
    put(prototype, 'namespace', namespace ?? SOME.string);
    put(prototype, 'widgetName', short ?? SOME.string);
    put(prototype, 'widgetFullName', short ? `${namespace}-${short}` : SOME.string);
    if (!short) return widget;

    const space = machine.get(jquery, namespace);
    const existing = machine.get(space, short);
    if (isCallable(existing)) {
      copy(machine, widget, [existing], { reach: 'own', only: (key) => key !== '_proto' });
    }
    machine.set(space, short, widget);
    machine.set(machine.get(jquery, 'fn'), short, standingFor(undefined));

    // Redefining a widget rebuilds those that inherit from it.
    if (isCallable(existing)) {
      const heirs = children.get(existing) ?? [];
      children.delete(existing);
      for (const heir of heirs) define(heir.name, widget, heir.members);
    } else {
      const heir = { name: `${namespace}.${short}`, members: peek(widget, '_proto') };
      children.set(base, [...(children.get(base) ?? []), heir]);
    }
    return widget;
  }

  return library(machine, { extend: mergeOptions }, (_, [name, base, members]) => {
    if (members === undefined) [base, members] = [machine.get(jquery, 'Widget'), base];
    const parts = itemsOf(members);
    return define(name, base, parts ? copy(machine, new Obj(), parts, { reach: 'inherited' }) : members);
  });
}

function makePrototype(machine: Machine, inherited: Value, members: Value): Obj {
  const prototype = new Obj();
  setPrototype(prototype, inherited);
  copy(machine, prototype, [members], { reach: 'inherited', skipsUndefined: true });
  const options = mergeOptions(machine, [new Obj(), peek(inherited, 'options'), peek(members, 'options')]);
  machine.set(prototype, 'options', options, findCell(prototype, 'options')?.origin);
  return prototype;
}
