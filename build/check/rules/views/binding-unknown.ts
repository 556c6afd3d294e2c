import { isSlip, nearest, suggest } from '../../../shared/nearest.ts';
import { isInScripts, nameUsesIn, type NameUse } from '../../../store/across/bindings/index.ts';
import {
  everyComponent,
  textIn,
  type Component,
  type Place,
} from '../../../store/across/components/index.ts';
import { customFilesOf, mentionedIn } from '../../../store/across/graph/index.ts';
import { resolveKnockout } from '../../../store/configuration/fallback/index.ts';
import { readLayout } from '../../../store/configuration/layout/index.ts';
import { isStock } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { faultsIn, namesFor, type Fault, type Miss } from '../../binding-faults.ts';
import { didYouMean } from '../../edits/did-you-mean.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

export default {
  code: 'binding-unknown',
  summary: 'A Knockout binding names something that its component does not have.',
  *checkMarkup(view, file) {
    for (const fault of faultsIn(view, file, () => true)) {
      const { name, span } = fault.use;
      const repair = didYouMean(
        view,
        { file, span },
        name,
        nearest(name, namesFor(view, fault.use, fault.miss)),
      );
      yield weigh(view, { ...describe(view, fault, 'The binding'), file, span, ...repair }, 'fails');
    }
    for (const use of nameUsesIn(view, file)) {
      const report = ofNative(view, file, use);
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

function describe(view: View, { use, miss, severity }: Fault, binding: string): Omit<Report, 'file'> {
  const { name } = use;
  const { component, doubt } = miss.holder;
  const whose =
    doubt === 'some' ? 'no component is seen to have' : `the component "${component.id}" does not have`;
  return {
    severity,
    subject: [name],
    message: `${binding} names "${name}", which ${whose}. ${describeEffect(use, severity === 'error')}`,
    fix: suggest(name, namesFor(view, use, miss)) ?? `Add "${name}" to the component, or change the binding.`,
  };
}

function describeEffect({ absence, isDeferred }: NameUse, isCertain: boolean): string {
  if (absence === 'silent') return 'So it gets undefined.';
  if (isDeferred) return 'So its function throws when it runs.';
  return `${isCertain ? 'So' : 'If it runs,'} Knockout throws "Unable to process binding", and binds nothing after it.`;
}

/** For a call such as `remove.bnid($data)` or `JSON.prase(text)`. */
function ofNative(view: View, file: string, use: NameUse): Omit<Report, 'file'> | undefined {
  const { name, isCalled, absence, lookups } = use;
  const holder = lookups.find((lookup) => lookup.holder.kind === 'native')?.holder;
  if (holder?.kind !== 'native' || !isCalled || absence !== 'throws' || name in holder.object)
    return undefined;
  const meant = Object.getOwnPropertyNames(holder.object).find((each) => isSlip(name, each));
  if (!meant || isInScripts(view, name)) return undefined;
  const message = `The binding calls "${name}", which ${holder.label} does not have. ${describeEffect(use, true)}`;
  const repair = didYouMean(view, { file, span: use.span }, name, meant);
  return { severity: 'error', subject: [name], message, fix: `Did you mean "${meant}"?`, ...repair };
}
