import { listOf } from '../../shared/wording.ts';
import type { View } from '../../store/model.ts';
import { bySeverity } from '../index.ts';
import type { MergedFinding, ViewName } from '../merge.ts';

/** Where a fault shows: "frontend under Acme/a; as info in adminhtml". Nothing if it is the same in all the views. */
export function describeViews(finding: MergedFinding, all: View[]): string | undefined {
  const groups = Map.groupBy(
    finding.views.toSorted((a, b) => bySeverity(b, a)),
    ({ severity }) => severity,
  );
  if (groups.get(finding.severity)!.length === all.length) return undefined;
  return Array.from(groups, ([severity, views]) =>
    severity === finding.severity ? listViews(views, all) : `as ${severity} in ${listViews(views, all)}`,
  ).join('; ');
}

/** An area stands for all of its themes. */
function listViews(views: ViewName[], all: View[]): string {
  return Array.from(
    Map.groupBy(views, ({ area }) => area),
    ([area, some]) =>
      some.length === all.filter((view) => view.area === area).length
        ? area
        : `${area} under ${listOf(some.map(({ theme }) => theme!))}`,
  ).join(', and ');
}
