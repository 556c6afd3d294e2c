import { isSlip } from '../../../shared/nearest.ts';
import {
  componentsByName,
  isNamedByPhp,
  referencesIn,
  type Reference,
} from '../../../store/across/components/index.ts';
import { scriptsOf, templatesOf } from '../../../store/configuration/fallback/index.ts';
import { occurrencesOf } from '../../../store/configuration/layout/index.ts';
import { textOf } from '../../../store/files/index.ts';
import { perView, type View } from '../../../store/model.ts';
import { didYouMean } from '../../edits/did-you-mean.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

/** A shorter part is one slip away from too many other words. */
const SHORTEST = 4;

const EFFECTS: Record<string, string> = {
  registry: 'The registry finds nothing, and never calls a callback.',
  scope: 'The markup in this scope is never bound.',
  deps: 'What depends on it never starts.',
};

export default {
  code: 'component-misnamed',
  summary: "A name in a script or a layout is a near miss of a component's name.",
  checkLayout: (view, { file }) => judgeAll(view, file),
  checkMarkup: judgeAll,
  checkCode: (view, { file, id }) => (id ? judgeAll(view, file) : []),
} satisfies Rule;

function judgeAll(view: View, file: string): Report[] {
  return referencesIn(view, file).flatMap((reference) => judge(view, reference) ?? []);
}

function judge(view: View, { file, start, end, name, via, source }: Reference): Report | undefined {
  const slip = slipIn(view, name);
  if (!slip || (source && !occurrencesOf(view, source).length)) return undefined;
  if (isNamedByPhp(view, slip.part) || mayBeRegistered(view, slip.part)) return undefined;
  const report: Report = {
    severity: 'warning',
    file,
    span: { start, end },
    subject: [name],
    message: `No component is named "${name}". ${EFFECTS[via] ?? `So this entry in "${via}" is linked to nothing.`}`,
    fix: `Did you mean "${slip.meant}"?`,
    ...didYouMean(view, { file, span: { start, end } }, slip.part, slip.real),
  };
  return weigh(view, report, 'silent');
}

/** The first part that no tree has, if it is a slip. PHP may have added what comes after it. */
function slipIn(view: View, name: string): { part: string; real: string; meant: string } | undefined {
  const parts = name.split('.');
  for (const [index, part] of parts.entries()) {
    const before = parts.slice(0, index);
    const known = partsAfter(view).get(before.join('.'));
    if (known?.has(part)) continue;
    const real = part.length >= SHORTEST && known?.values().find((each) => isSlip(part, each));
    return real ? { part, real, meant: parts.with(index, real).join('.') } : undefined;
  }
  return undefined;
}

/** The parts that follow each start of a name. A key may have dots in it, so these are not the keys of the trees. */
const partsAfter = perView((view) => {
  const steps = [...componentsByName(view).keys()].flatMap((name) =>
    name.split('.').map((part, index, parts) => ({ before: parts.slice(0, index).join('.'), part })),
  );
  const grouped = Map.groupBy(steps, ({ before }) => before);
  return new Map(Array.from(grouped, ([before, list]) => [before, new Set(list.map(({ part }) => part))]));
});

/** A script can register anything under any name. So a string that ends in the part, and asks for nothing, excuses it. */
function mayBeRegistered(view: View, part: string): boolean {
  const quoted = new RegExp(`(?<=['"\`.])${RegExp.escape(part)}['"\`]`, 'g');
  return [...scriptsOf(view).values(), ...templatesOf(view).values()].some((file) =>
    textOf(view, file)
      .matchAll(quoted)
      .some(({ index }) => !referencesIn(view, file).some(({ start, end }) => start <= index && index < end)),
  );
}
