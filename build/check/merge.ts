import { remember } from '../shared/collections.ts';
import type { Severity } from '../shared/diagnostic.ts';
import type { View } from '../store/model.ts';
import { identityOf } from './identity.ts';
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
  const faults = new Map<string, Map<View, Finding>[]>();
  for (const { view, findings } of checked) {
    for (const finding of findings) {
      const alike = remember(faults, keyOf(finding), () => []);
      const fault = alike.find((each) => !each.has(view));
      if (fault) fault.set(view, finding);
      else alike.push(new Map([[view, finding]]));
    }
  }
  return [...faults.values()].flat().map(toMerged).sort(byPlace);
}

/** A fault in a script may cost each view another mixin. In a config file, one key may have a fault for each mixin. */
function keyOf(finding: Finding): string {
  const { file, line, column, mixin } = finding;
  const declared = file.endsWith('requirejs-config.js') ? mixin : undefined;
  return `${line}:${column} ${identityOf({ ...finding, mixin: declared })}`;
}

function toMerged(fault: Map<View, Finding>): MergedFinding {
  const gravest = fault.values().reduce((best, each) => (bySeverity(each, best) > 0 ? each : best));
  return { ...gravest, views: [...fault].map(([view, { severity }]) => ({ ...nameOfView(view), severity })) };
}
