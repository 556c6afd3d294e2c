import { copy, iterate } from '../interpret/copy.ts';
import type { Machine, Models } from '../interpret/machine.ts';
import { openObject, ownCell, peek, put } from '../interpret/objects.ts';
import { ABSENT, isPlain, isVague, Obj, PLATFORM, SOME, UNKNOWN, type Value } from '../interpret/values.ts';
import { bound, fromTable, library, modelled, useUp } from './table.ts';
import { isOfType } from './underscore.ts';
import { makeWidgetFactory } from './widget.ts';
import { ARRAY_STATICS } from './window.ts';

/** Evaluates the dependencies that may define `$.a` or `$.a.b`, or change it. */
export type Settle = (path: string[], isDefined: () => boolean) => void;

/** Tables of jQuery itself. Many files add to them, and none is worth parsing for that. */
const OWN_TABLES = new Set(['expr', 'event', 'support', 'cssHooks', 'easing', 'fx']);

const JQUERY: Models = {
  extend(machine, args, self) {
    const isDeep = args[0] === true;
    const objects = typeof args[0] === 'boolean' ? args.slice(1) : args;
    const [target, ...sources] = objects.length === 1 ? [self, ...objects] : objects;
    return copy(machine, target ?? new Obj(), sources, { reach: 'inherited', isDeep, skipsUndefined: true });
  },
  each(machine, [list, callback]) {
    useUp(callback);
    iterate(
      machine,
      list,
      'inherited',
      (value, key) => machine.call(callback, value, [key, value]) !== false,
    );
    return list;
  },
  proxy: (machine, [first, second, ...args]) =>
    typeof second === 'string'
      ? bound(machine, machine.get(first, second), first, args)
      : bound(machine, first, second, args),
  noop: () => undefined,
  noConflict: (_, __, self) => self,
  isFunction: isOfType('function'),
  isArray: ARRAY_STATICS.isArray!,
  isPlainObject: (_, [value]) => (isVague(value) ? SOME.boolean : isPlain(value)),
};

/** jQuery, as the registry that widgets and plugins are kept in. */
export function makeJquery(machine: Machine, settle: Settle, isBaseStock: () => boolean): Obj {
  const jquery = library(machine, JQUERY, () => PLATFORM);
  const factory = makeWidgetFactory(machine, jquery, isBaseStock);

  const asNamespace = (name: string, space: Value): void => {
    if (!isPlain(space) || space.intercept) return;
    // Any script on the page may add to it.
    space.isOpen = true;
    space.intercept = (key) => {
      settle([name, key], () => Boolean(ownCell(space, key)));
      if (ownCell(space, key)) return ABSENT;
      if (name === 'fn') return key === 'extend' ? modelled(machine, JQUERY.extend!) : PLATFORM;
      return UNKNOWN;
    };
  };

  jquery.intercept = (key) => {
    // The model stays in place when jQuery UI's own file assigns the real one.
    const model = key === 'widget' ? factory : fromTable(machine, JQUERY, key);
    if (model) return model;
    if (OWN_TABLES.has(key)) return PLATFORM;
    if (key !== 'fn') settle([key], () => Boolean(ownCell(jquery, key)));
    if (!ownCell(jquery, key)) {
      put(jquery, key, Object.assign(openObject(), { role: key === 'fn' ? undefined : 'placeholder' }));
    }
    asNamespace(key, peek(jquery, key));
    return ABSENT;
  };
  return jquery;
}
