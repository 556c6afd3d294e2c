import { isSlip } from '../shared/nearest.ts';
import {
  isAliasAnywhere,
  isInScripts,
  isSetFromOutside,
  nameUsesIn,
  type ComponentValue,
  type Lookup,
  type NameUse,
} from '../store/across/bindings/index.ts';
import {
  componentOfClass,
  isNamedByPhp,
  memberNamesOf,
  memberOf,
  shapeOfComponent,
  type Component,
} from '../store/across/components/index.ts';
import { globalsOf } from '../store/across/graph/index.ts';
import { isPlatformName } from '../store/across/order/index.ts';
import { textOf } from '../store/files/index.ts';
import type { View } from '../store/model.ts';

/** A lookup in a component that is not seen to have the name. */
export type Miss = Lookup & { holder: ComponentValue };
export type Fault = { use: NameUse; miss: Miss; severity: 'error' | 'warning' };

/** The names in a file's bindings that their components lack, each once. */
export function faultsIn(view: View, file: string, isWanted: (miss: Miss) => boolean): Fault[] {
  const faults = new Map<string, Fault>();
  for (const use of nameUsesIn(view, file)) {
    if (use.absence === 'allowed' || use.name in Object.prototype) continue;
    const misses = use.lookups.filter((lookup) => isMiss(view, lookup, use.name));
    const isShared = misses.length < use.lookups.length;
    for (const miss of misses.filter(isWanted)) {
      if (faults.get(use.name)?.severity === 'error') break;
      const severity = judge(view, file, use, miss, isShared);
      if (severity && (severity === 'error' || !faults.has(use.name)) && !isExcused(view, file, use, miss))
        faults.set(use.name, { use, miss, severity });
    }
  }
  return [...faults.values()];
}

function isMiss(view: View, lookup: Lookup, name: string): lookup is Miss {
  const { holder } = lookup;
  return holder.kind === 'component' && typeof memberOf(view, holder.component, name) !== 'object';
}

/** @param isShared The name is also looked up in something that has it, or may have it. */
function judge(
  view: View,
  file: string,
  use: NameUse,
  miss: Miss,
  isShared: boolean,
): Fault['severity'] | undefined {
  const { name, absence } = use;
  const { holder, standing, context } = miss;
  const { component, doubt } = holder;
  const isMisspelt = (): boolean =>
    namesFor(view, use, miss).some((each) => isSlip(name, each)) && !isInScripts(view, name);
  const isUndefined = (): boolean => isMisspelt() || (use.isCalled && isNoFunction(view, component, name));

  // PHP can give a component a value, but no function.
  const judged = use.isCalled ? { ...component, isOpen: false } : component;
  const isAbsent = doubt !== 'some' && !memberOf(view, judged, name);
  const isUnsure = !isAbsent || absence === 'silent' || standing === 'off';
  const isItsOwn = (): boolean =>
    !doubt || [file, context.named?.file].some((each) => each && isWrittenFor(view, each, component));
  if (!isUnsure && isMisspelt() && (use.isCalled || isItsOwn())) return 'error';
  if (isUnsure || (isShared && standing !== 'sure') || !isItsOwn())
    return isUndefined() ? 'warning' : undefined;
  // What makes a component that no page is seen to draw may also give it a value.
  const mayBeGiven = doubt && !isShared && !use.isCalled;
  return standing === 'conditional' || mayBeGiven ? 'warning' : 'error';
}

/** Only a script can make a function, but a store may lack some of its scripts. */
function isNoFunction(view: View, component: Component, name: string): boolean {
  const isWhole =
    shapeOfComponent(view, component) && view.resolve('uiElement').file && !view.store.missingModules.length;
  return Boolean(isWhole) && ![[], '', 0].some((each) => name in Object(each)) && !isInScripts(view, name);
}

/** Whether most of the names that a template may look up in a component are members of its own. */
function isWrittenFor(view: View, file: string, component: Component): boolean {
  if (!file.endsWith('.html')) return false;
  const isOwn = ({ holder }: Lookup): boolean =>
    holder.kind === 'component' && holder.component === component;
  const uses = nameUsesIn(view, file).filter(({ isBare, lookups }) => isBare && lookups.some(isOwn));
  const common = memberNamesOf(view, componentOfClass(view, 'uiComponent'));
  const names = [...new Set(uses.map(({ name }) => name))].filter((name) => !common.includes(name));
  return (
    names.length > 0 && names.filter((name) => memberOf(view, component, name)).length * 2 >= names.length
  );
}

function isExcused(
  view: View,
  file: string,
  { name, isBare, isCalled }: NameUse,
  { context }: Miss,
): boolean {
  // An element's id is a global too.
  const isGlobal = (): boolean =>
    isPlatformName(name) || textOf(view, file).includes(` id="${name}"`) || globalsOf(view, name).length > 0;
  if (isBare && (isGlobal() || (context.isOpen && isAliasAnywhere(view, name)))) return true;
  return isSetFromOutside(view, name) || (!isCalled && isNamedByPhp(view, name));
}

/** What a name may have been meant to be. */
export function namesFor(view: View, { isBare }: NameUse, { holder, context }: Miss): string[] {
  const variables = isBare ? [...context.aliases.keys(), '$t', '$data', '$parent', '$parents', '$index'] : [];
  return [...memberNamesOf(view, holder.component), ...variables];
}
