import { identityOf } from '../check/identity.ts';
import { bySeverity, type Finding } from '../check/index.ts';
import type { CheckedView } from '../check/merge.ts';

/** A finding that should not be there after a repair. */
export interface Objection {
  finding: Finding;
  /** It is one that the repair was for. Otherwise it is new, or graver than it was. */
  stays: boolean;
}

/** Holds the findings of each view after a repair against those before it. A repair moves lines, so only identities count. */
export function objectionsTo(before: CheckedView[], after: CheckedView[], mended: Set<Finding>): Objection[] {
  return after.flatMap(({ findings }, index) => {
    const known = Map.groupBy(before[index]!.findings, identityOf);
    return [...Map.groupBy(findings, identityOf)].flatMap(([identity, found]) => {
      const alike = known.get(identity) ?? [];
      const allowed = gravestFirst(alike.filter((each) => !mended.has(each)));
      return gravestFirst(found)
        .filter((finding, rank) => !allowed[rank] || bySeverity(finding, allowed[rank]) > 0)
        .map((finding) => ({ finding, stays: allowed.length < alike.length }));
    });
  });
}

function gravestFirst(findings: Finding[]): Finding[] {
  return findings.toSorted((a, b) => bySeverity(b, a));
}
