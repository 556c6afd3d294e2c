import { isSlip, suggest } from '../../../shared/nearest.ts';
import {
  isAliasAnywhere,
  isInScripts,
  isSetFromOutside,
  nameUsesIn,
  type ComponentValue,
  type Lookup,
  type NameUse,
} from '../../../store/across/bindings/index.ts';
import {
  componentOfClass,
  everyComponent,
  isNamedByPhp,
  memberNamesOf,
  memberOf,
  textIn,
  type Component,
  type Place,
} from '../../../store/across/components/index.ts';
import { customFilesOf, globalsOf, mentionedIn } from '../../../store/across/graph/index.ts';
import { isPlatformName } from '../../../store/across/order/index.ts';
import { resolveKnockout } from '../../../store/configuration/fallback/index.ts';
import { readLayout } from '../../../store/configuration/layout/index.ts';
import { isStock, textOf } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

/** A lookup in a component that is not seen to have the name. */
type Miss = Lookup & { holder: ComponentValue };
type Fault = { use: NameUse; miss: Miss; severity: 'error' | 'warning' };

const LOSS = 'Knockout throws "Unable to process binding", and binds nothing after it.';

export default {
  code: 'binding-unknown',
  summary: 'A Knockout binding names something that its component does not have.',
  *checkMarkup(view, file) {
    for (const fault of faultsIn(view, file, () => true))
      yield weigh(view, { ...describe(view, fault, 'The binding'), file, span: fault.use.span }, 'fails');
    for (const use of nameUsesIn(view, file)) {
      const report = ofNative(view, use);
      if (report) yield weigh(view, { ...report, file, span: use.span }, 'fails');
    }
  },
  *checkView(view) {
    for (const file of reusedTemplatesOf(view)) {
      const binding = `Magento's template "${view.store.relative(file).replace(/.*\/web\/templates?\//, '')}"`;
      for (const fault of faultsIn(view, file, (miss) => Boolean(causeOf(view, miss)))) {
        const { file: cause, start, end } = causeOf(view, fault.miss)!;
        yield weigh(view, { ...describe(view, fault, binding), file: cause, span: { start, end } }, 'fails');
      }
    }
  },
} satisfies Rule;

/** Magento's own templates that other code names, or for which it names a class. */
function reusedTemplatesOf(view: View): string[] {
  const { code, markup, layouts } = customFilesOf(view);
  const hasNodes = layouts.some((layout) =>
    readLayout(view, layout).starts.some(({ kind }) => kind === 'component' || kind === 'knockout'),
  );
  const pairs = Map.groupBy(
    (hasNodes ? everyComponent(view) : []).filter(({ settings }) => settings.has('template')),
    ({ id, settings }) => `${id} ${textIn(settings.get('template'))}`,
  );
  const isCustom = ({ declared, settings }: Component): boolean =>
    [declared, settings.get('template')!].some(({ file }) => !isStock(view.store, file));
  // A class and a template that Magento itself puts together need no check.
  const given = [...pairs.values()]
    .filter((components) => components.every(isCustom))
    .flatMap(([first]) => resolveKnockout(view, textIn(first!.settings.get('template')) ?? '').file ?? []);
  const named = [...code, ...markup].flatMap((file) => mentionedIn(view, file));
  return [...new Set([...given, ...named])].filter(
    (file) => file.endsWith('.html') && isStock(view.store, file),
  );
}

/** Where a third party has put one of Magento's templates together with this component. */
function causeOf(view: View, { context: { named }, holder, standing }: Miss): Place | undefined {
  // Magento's templates serve many components, and have tests for what only some of them have.
  if (standing !== 'sure' || holder.doubt === 'some') return undefined;
  return [named, holder.component.declared].find((place) => place && !isStock(view.store, place.file));
}

/** One for each name. */
function faultsIn(view: View, file: string, isWanted: (miss: Miss) => boolean): Fault[] {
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
  const isUndefined = (): boolean => isMisspelt() || (use.isCalled && isNoFunction(view, name));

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
function isNoFunction(view: View, name: string): boolean {
  const isWhole = view.resolve('uiElement').file && !view.store.missingModules.length;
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

function namesFor(view: View, { isBare }: NameUse, { holder, context }: Miss): string[] {
  const variables = isBare ? [...context.aliases.keys(), '$t', '$data', '$parent', '$parents', '$index'] : [];
  return [...memberNamesOf(view, holder.component), ...variables];
}

function describe(view: View, { use, miss, severity }: Fault, binding: string): Omit<Report, 'file'> {
  const { name, absence } = use;
  const { component, doubt } = miss.holder;
  const whose =
    doubt === 'some' ? 'no component is seen to have' : `the component "${component.id}" does not have`;
  const effect =
    absence === 'silent'
      ? 'So it gets undefined.'
      : severity === 'error'
        ? `So ${LOSS}`
        : `If it runs, ${LOSS}`;
  return {
    severity,
    subject: [name],
    message: `${binding} names "${name}", which ${whose}. ${effect}`,
    fix: suggest(name, namesFor(view, use, miss)) ?? `Add "${name}" to the component, or change the binding.`,
  };
}

/** For a call such as `remove.bnid($data)` or `JSON.prase(text)`. */
function ofNative(
  view: View,
  { name, isCalled, absence, lookups }: NameUse,
): Omit<Report, 'file'> | undefined {
  const holder = lookups.find((lookup) => lookup.holder.kind === 'native')?.holder;
  if (holder?.kind !== 'native' || !isCalled || absence !== 'throws' || name in holder.object)
    return undefined;
  const meant = Object.getOwnPropertyNames(holder.object).find((each) => isSlip(name, each));
  if (!meant || isInScripts(view, name)) return undefined;
  const message = `The binding calls "${name}", which ${holder.label} does not have. So ${LOSS}`;
  return { severity: 'error', subject: [name], message, fix: `Did you mean "${meant}"?` };
}
