import { remember } from '../shared/collections.ts';
import type { Severity } from '../shared/diagnostic.ts';
import type { View } from '../store/model.ts';
import { byPlace, bySeverity, type Finding } from './index.ts';

/** What the checker found in one view. */
export interface CheckedView {
  view: View;
  findings: Finding[];
}

export interface ViewName {
  area: View['area'];
  theme: string | null;
}

/** A fault as the view where it is gravest words it, with every view that has it. */
export interface MergedFinding extends Finding {
  views: (ViewName & { severity: Severity })[];
}

export function nameOfView({ area, theme }: View): ViewName {
  return { area, theme: theme?.name ?? null };
}

/** Each fault once. Two findings of one view are always two faults. */
export function mergeFindings(checked: CheckedView[]): MergedFinding[] {
  const bySubject = new Map<string, Map<View, Finding>[]>();
  for (const { view, findings } of checked) {
    for (const [subject, alike] of Map.groupBy(findings, subjectOf)) {
      const faults = remember(bySubject, subject, () => []);
      const join = (finding: Finding, matches: (other: Finding) => boolean): unknown =>
        faults.find((fault) => !fault.has(view) && [...fault.values()].some(matches))?.set(view, finding);
      const added = alike
        .filter((finding) => !join(finding, ({ message }) => message === finding.message))
        .filter((finding) => !join(finding, () => true));
      for (const finding of added) faults.push(new Map([[view, finding]]));
    }
  }
  return [...bySubject.values()].flat().map(toMerged).sort(byPlace);
}

/**
 * What stays the same from view to view. A message starts with the name at fault, and goes on to what is lost, which
 * varies. So does the mixin that a script's line goes without, whereas a config file's line may declare several.
 */
function subjectOf({ code, file, line, target, mixin, module, message }: Finding): string {
  const declared = file.endsWith('requirejs-config.js') ? mixin : undefined;
  return JSON.stringify([code, file, line, target, declared, module, /"[^"]*"/.exec(message)?.[0]]);
}

function toMerged(fault: Map<View, Finding>): MergedFinding {
  const all = [...fault.values()].toSorted((a, b) => (b.mixins?.length ?? 0) - (a.mixins?.length ?? 0));
  const gravest = all.reduce((best, each) => (bySeverity(each, best) > 0 ? each : best));
  const mixins = gravest.mixins && [...new Set(all.flatMap((each) => each.mixins ?? []))];
  return {
    ...gravest,
    ...(mixins && { mixins }),
    views: [...fault].map(([view, { severity }]) => ({ ...nameOfView(view), severity })),
  };
}
