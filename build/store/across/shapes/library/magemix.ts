import { HELPER_STYLES, helperAt, HOOKS, type HelperStyle } from '../../../../js/helpers.ts';
import { copy } from '../interpret/copy.ts';
import type { Machine, Model } from '../interpret/machine.ts';
import { entriesOf, findCell, peek, put, valueOf } from '../interpret/objects.ts';
import { isCallable, Obj, type Value } from '../interpret/values.ts';
import { isComponent } from './component.ts';
import { modelled } from './table.ts';
import { isWidget, mergeOptions } from './widget.ts';

type Apply = (machine: Machine, target: Value, definition: Value) => Value;

const HELPERS: Record<HelperStyle, Apply> = {
  widget(machine, target, definition) {
    const key = peek(definition, 'export');
    const exported = key ? machine.get(target, key) : target;
    if (!isWidget(exported)) return target;

    const widget = latestOf(machine, exported);
    const prototype = peek(widget, 'prototype');
    for (const holder of [prototype, peek(widget, '_proto')]) {
      mixInto(machine, holder, definition);
      const options = mergeOptions(machine, [
        new Obj(),
        peek(holder, 'options'),
        peek(definition, 'options'),
      ]);
      machine.set(holder, 'options', options);
    }
    if (key) machine.set(target, key, widget);
    return key ? target : widget;
  },
  component(machine, target, definition) {
    if (!isComponent(target)) return target;
    const members = put(new Obj(), 'defaults', peek(definition, 'defaults'));
    const extended = machine.call(peek(target, 'extend'), target, [members]);
    copy(machine, extended, [target], { reach: 'own', only: (key) => peek(extended, key) === undefined });
    mixInto(machine, peek(extended, 'prototype'), definition);
    return extended;
  },
  object(machine, target, definition) {
    mixInto(machine, target, definition);
    return target;
  },
  function: (_, target) => target,
};

/** The helper of `src/runtime` that a built module has under this path, or the object of them all. */
export function magemixHelper(machine: Machine, path: string): Obj | undefined {
  const kind = helperAt(path);
  if (kind !== 'index') return kind && helperOf(machine, kind);
  const all = new Obj();
  for (const each of HELPER_STYLES) put(all, `${each}Mixin`, helperOf(machine, each));
  return all;
}

export function helperOf(machine: Machine, kind: HelperStyle): Obj {
  const helper: Model = (_, [, definition]) =>
    modelled(machine, (__, [target]) => HELPERS[kind](machine, target, definition));
  return modelled(machine, helper);
}

/** An earlier mixin may have redefined the widget and returned the old one. */
function latestOf(machine: Machine, widget: Obj): Obj {
  const prototype = peek(widget, 'prototype');
  const space = machine.get(machine.get(machine.window, 'jQuery'), peek(prototype, 'namespace'));
  const latest = machine.get(space, peek(prototype, 'widgetName'));
  const recipe = peek(widget, '_proto');
  if (!isWidget(latest) || !(recipe instanceof Obj)) return widget;
  const isRelated = entriesOf(recipe, 'own').every(([key]) =>
    findCell(peek(latest, 'prototype') as Obj, key),
  );
  return isRelated ? latest : widget;
}

/** Hooks leave a method's name and parameters as they were, so only `add` changes the members. */
function mixInto(machine: Machine, holder: Value, definition: Value): void {
  if (!(holder instanceof Obj)) return;
  copy(machine, holder, [machine.get(definition, 'add')], {
    reach: 'own',
    only: (key) => !findCell(holder, key),
  });
  for (const name of HOOKS) {
    const table = peek(definition, name);
    if (!(table instanceof Obj)) continue;
    const hooks = entriesOf(table, 'own').map(([, cell]) => valueOf(cell));
    (holder.former ??= []).push(...hooks.filter(isCallable));
  }
}
