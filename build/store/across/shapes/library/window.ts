import { spread } from '../interpret/functions.ts';
import type { Machine, Model, Models } from '../interpret/machine.ts';
import { arrayOf, isArray, itemsOf, ownCell, put, unfollowed } from '../interpret/objects.ts';
import { ABSENT, isVague, Obj, PLATFORM, SOME, UNKNOWN, type Value } from '../interpret/values.ts';
import { ARRAY } from './arrays.ts';
import { OBJECT_STATICS } from './object.ts';
import { createClass, extendObject } from './prototype-js.ts';
import { FUNCTION, OBJECT } from './prototypes.ts';
import { library, modelled } from './table.ts';

const BROWSER = new Set(
  `Boolean Date Error Image Intl JSON Map Math MutationObserver Number Promise RegExp Set String Symbol TypeError
  URL URLSearchParams WeakMap WeakSet addEventListener clearInterval clearTimeout console decodeURIComponent
  document encodeURIComponent fetch history isNaN localStorage location matchMedia navigator parseFloat
  parseInt requestAnimationFrame sessionStorage setInterval setTimeout`.split(/\s+/),
);

/** What UMD headers look for to tell Node from a page. */
const MISSING = new Set(['undefined', 'module', 'exports', 'global', 'process']);

export const ARRAY_STATICS: Models = {
  isArray: (_, [value]) => (isVague(value) ? SOME.boolean : isArray(value)),
  from: (_, args) => arrayOf(args.length === 1 ? itemsOf(args[0]) : undefined),
};

const REFLECT: Models = {
  ...OBJECT_STATICS,
  apply: (machine, [target, self, args]) => machine.call(target, self, spread(args)),
  construct: (_, args) => unfollowed(args),
};

export function makeWindow(machine: Machine): Obj {
  const builtIn = (statics: Models, methods: Models, call: Model): Obj =>
    put(library(machine, statics, call), 'prototype', library(machine, methods), true);
  const window = new Obj();
  const globals: Record<string, () => Value> = {
    Object: () =>
      builtIn({ ...OBJECT_STATICS, extend: extendObject }, OBJECT, (_, [value]) => value ?? new Obj()),
    Array: () =>
      builtIn(ARRAY_STATICS, { ...OBJECT, ...ARRAY }, (_, args) => arrayOf(args.length ? undefined : [])),
    Class: () => library(machine, { create: createClass }),
    Function: () => builtIn({}, FUNCTION, () => UNKNOWN),
    Reflect: () => put(library(machine, REFLECT), 'apply', modelled(machine, REFLECT.apply!)),
  };

  window.role = 'library';
  window.isOpen = true;
  window.intercept = (key) => {
    if (ownCell(window, key)) return ABSENT;
    if (MISSING.has(key)) return undefined;
    if (BROWSER.has(key)) return PLATFORM;
    if (Object.hasOwn(globals, key)) put(window, key, globals[key]!());
    return ABSENT;
  };
  for (const name of ['window', 'self', 'globalThis']) put(window, name, window);
  return window;
}
