import { homeOf, writeRewrite } from '../fix/index.ts';
import { parseInline } from '../js/script.ts';
import { faultsIn } from '../php/faults.ts';
import { listOf } from '../shared/wording.ts';
import type { View } from '../store/model.ts';
import { conflictMarkersIn } from '../store/one-file/markup/index.ts';
import { withMarkers, type Merged } from './merge-texts.ts';
import type { Plan } from './model.ts';
import type { Versions } from './regions.ts';

/** How many conflicts a message names. */
const MOST_LISTED = 10;

/** What `--merge` would make of a copy. */
export function planOf(view: View, file: string, texts: Versions<string>, merged: Merged | undefined): Plan {
  const home = homeOf(view, file);
  if (home === 'built') return { reason: 'magemix builds this file, so change its source' };
  if (conflictMarkersIn(texts.upstream).length) return { reason: 'the original has conflict markers' };
  if (!merged) return { reason: 'too many lines differ from the old original to match them up' };

  const plan = { ...judged(file, texts, merged), isInVendor: home === 'vendor' };
  const refusal = home === 'own' && writeRewrite({ file, before: texts.own, after: plan.text }, true);
  return refusal || plan;
}

function judged(file: string, texts: Versions<string>, merged: Merged): Plan & { text: string } {
  if ('lines' in merged) {
    const { lines, regions } = merged;
    const reason = `the copy and the original have both changed at ${describeLines(lines)}`;
    return { reason, lines, text: withMarkers(texts, regions) };
  }
  const fault = faultOfMerge(file, texts, merged.text);
  if (!fault) return { text: merged.text };
  // No one change is to blame, so the user decides on each.
  const regions = merged.regions.map((each) => (each.takes === 'own' ? each : { ...each, takes: undefined }));
  return { reason: `the result would ${fault}`, text: withMarkers(texts, regions) };
}

/** In words that follow "would". */
export function faultOfMerge(
  file: string,
  { own, upstream }: Omit<Versions<string>, 'base'>,
  text: string,
): string | undefined {
  if (file.endsWith('.js')) return parseInline(text)?.error && 'not be valid JavaScript';
  if (!file.endsWith('.phtml')) return undefined;
  const [fault] = faultsIn(text).difference(faultsIn(own)).difference(faultsIn(upstream));
  return fault && `not be sound PHP, as ${fault}`;
}

export function describeLines(lines: number[]): string {
  const more = lines.length > MOST_LISTED ? [`${lines.length - MOST_LISTED} more`] : [];
  return `line${lines.length > 1 ? 's' : ''} ${listOf([...lines.slice(0, MOST_LISTED).map(String), ...more])}`;
}

/** Whether it would merge, and the flags that then help. */
export function adviceOn({ reason, text, isInVendor }: Plan): string {
  const patches = isInVendor ? ' --patches DIR' : '';
  if (!reason) return `It would merge without a conflict, so run --merge${patches}.`;
  const flags = `--merge --conflicts${patches}`;
  return `It would not merge: ${reason}. Make the same change by hand${text ? `, or run ${flags} to mark the places` : ''}.`;
}
