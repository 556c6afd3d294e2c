import { sizeOf, type Hunk, type Range } from './hunks.ts';

type Side = 'own' | 'upstream';

/** The old original, the user's copy of it, and the new original. */
export type Versions<Value> = Record<'base' | Side, Value>;

export function mapVersions<From, To>(
  { base, own, upstream }: Versions<From>,
  change: (value: From) => To,
): Versions<To> {
  return { base: change(base), own: change(own), upstream: change(upstream) };
}

/** A place that at least one side has changed, with its lines in each version. Between regions, all three agree. */
export interface Region extends Versions<Range> {
  /** The side whose lines the merge has here. Missing for a conflict. */
  takes: Side | undefined;
  /** Each side's changes to the old original here. */
  hunks: Record<Side, Hunk[]>;
}

/** A hunk, with the part of the old original where it may as well have been found. */
interface Change {
  side: Side;
  hunk: Hunk;
  reach: Range;
}

/** A three-way merge, from each side's hunks against the old original. */
export function regionsOf(lines: Versions<string[]>, hunks: Record<Side, Hunk[]>): Region[] {
  const changes = (['own', 'upstream'] as const).flatMap((side) =>
    hunks[side].map((hunk, index) => ({
      side,
      hunk,
      reach: reachOf(hunks[side], index, lines.base, lines[side]),
    })),
  );
  const shift = { own: 0, upstream: 0 };
  return groupsOf(changes).map((group) => {
    const base = group.reduce<Range>(
      ([start, end], { hunk: { before } }) => [Math.min(start, before[0]), Math.max(end, before[1])],
      group[0]!.hunk.before,
    );
    const here = { own: [] as Hunk[], upstream: [] as Hunk[] };
    const starts = { own: base[0] + shift.own, upstream: base[0] + shift.upstream };
    for (const { side, hunk } of group) {
      here[side].push(hunk);
      shift[side] += sizeOf(hunk.now) - sizeOf(hunk.before);
    }
    const rangeIn = (side: Side): Range => [starts[side], base[1] + shift[side]];
    const textIn = (side: Side, range: Range): string => JSON.stringify(lines[side].slice(...range));
    const editsOf = (side: Side): Set<string> =>
      new Set(here[side].map(({ before, now }) => before + textIn(side, now)));
    const [own, upstream] = [rangeIn('own'), rangeIn('upstream')];
    const [ours, theirs] = [editsOf('own'), editsOf('upstream')];
    const hasAll = theirs.isSubsetOf(ours) || textIn('own', own) === textIn('upstream', upstream);
    const takes = hasAll ? 'own' : ours.isSubsetOf(theirs) ? 'upstream' : undefined;
    return { base, own, upstream, takes, hunks: here };
  });
}

/** Changes of the two sides that touch are one group. Any other is a group by itself. */
function groupsOf(changes: Change[]): Change[][] {
  const groups: Change[][] = [];
  let end = -Infinity;
  for (const change of changes.toSorted((a, b) => a.reach[0] - b.reach[0])) {
    if (change.reach[0] > end) groups.push([]);
    groups.at(-1)!.push(change);
    end = Math.max(end, change.reach[1]);
  }
  return groups.flatMap((group) =>
    group.every(({ side }) => side === group[0]!.side) ? group.map((change) => [change]) : [group],
  );
}

/**
 * Lines that are added or removed beside lines like them have no one place. If each side's diff chose another place
 * for the same change, a merge would make that change twice.
 */
function reachOf(hunks: Hunk[], index: number, base: string[], changed: string[]): Range {
  const { before, now } = hunks[index]!;
  const [removed, added] = [sizeOf(before), sizeOf(now)];
  if (removed === added) return before;
  const [lines, [start, end]] = removed > added ? [base, before] : [changed, now];
  const above = before[0] - (hunks[index - 1]?.before[1] ?? 0);
  const below = (hunks[index + 1]?.before[0] ?? base.length) - before[1];
  const moved = Math.abs(removed - added);
  let [up, down] = [0, 0];
  while (up < above && lines[start - up - 1] === lines[start + moved - up - 1]) up++;
  while (down < below && lines[end + down] === lines[end - moved + down]) down++;
  // Half a line short, since a change just outside these lines gives the same result wherever this one is put.
  return [before[0] - Math.max(up - 0.5, 0), before[1] + Math.max(down - 0.5, 0)];
}
