import { diffArrays } from 'diff';
import { remember } from '../shared/collections.ts';

/** Indexes from 0. The end is not included. */
export type Range = [start: number, end: number];

/** The lines that differ at one place. */
export interface Hunk {
  before: Range;
  now: Range;
}

/** The search costs the square of the edits that it must place. A line that only one side has needs no search. */
const MOST_EDITS = 4000;

/** Among repeated lines, each of those edits may also cost a pass over the text. */
const MOST_STEPS = MOST_EDITS * 50_000;

export function sizeOf([start, end]: Range): number {
  return end - start;
}

/** Where two lists differ, with the fewest edits. Missing if those are too many to find quickly. */
export function findHunks(
  before: string[],
  now: string[],
  mostEdits: number = MOST_EDITS,
): Hunk[] | undefined {
  const span = spanOf(before, now);
  const ids = new Map<string, number>();
  const idOf = (line: string): number => remember(ids, line, () => ids.size);
  const [old, present] = [before.slice(...span.before).map(idOf), now.slice(...span.now).map(idOf)];
  const edits = Math.min(mostEdits, Math.floor(MOST_STEPS / Math.max(old.length, present.length)));
  const parts = diffArrays(old, present, {
    maxEditLength: edits + countMissing(old, present) + countMissing(present, old),
  });
  if (!parts) return undefined;

  const hunks: Hunk[] = [];
  let [from, to] = [span.before[0], span.now[0]];
  for (const { added, removed, count } of parts) {
    const isChange = added || removed;
    if (isChange && hunks.at(-1)?.before[1] !== from) hunks.push({ before: [from, from], now: [to, to] });
    if (!added) from += count;
    if (!removed) to += count;
    if (isChange) [hunks.at(-1)!.before[1], hunks.at(-1)!.now[1]] = [from, to];
  }
  return lowered(joined(hunks, before, now), before, now);
}

/** From the first difference to the last. */
export function spanOf(before: string[], now: string[]): Hunk {
  const shorter = Math.min(before.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === now[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === now.at(-1 - tail)) tail++;
  return { before: [head, before.length - tail], now: [head, now.length - tail] };
}

function countMissing(ids: number[], others: number[]): number {
  const known = new Set(others);
  return ids.filter((id) => !known.has(id)).length;
}

/**
 * Among repeated lines, the search may split one change in two: it takes a replaced line for one that is added there
 * and one that is removed further on. This moves the second part up to the first, where the lines between allow that.
 */
function joined(hunks: Hunk[], before: string[], now: string[]): Hunk[] {
  const growthOf = (hunk: Hunk): number => sizeOf(hunk.now) - sizeOf(hunk.before);
  for (let index = hunks.length - 1; index > 0; index--) {
    const [first, second] = [hunks[index - 1]!, hunks[index]!];
    const isSplit = replaces(second) ? growthOf(first) * growthOf(second) < 0 : growthOf(first) !== 0;
    if (!isSplit) continue;
    const [side, lines] = growthOf(second) < 0 ? (['before', before] as const) : (['now', now] as const);
    const [start, shift] = [first[side][1], Math.abs(growthOf(second))];
    if (lines.slice(start, second[side][0]).some((line, at) => line !== lines[start + at + shift])) continue;
    first[side][1] += shift;
    second[side][0] += shift;
  }
  return hunks.filter((hunk) => sizeOf(hunk.before) || sizeOf(hunk.now));
}

/** As in git, lines that are only added or only removed go as far down as they can, so that two diffs agree on them. */
function lowered(hunks: Hunk[], before: string[], now: string[]): Hunk[] {
  return hunks.map((hunk, index) => {
    if (replaces(hunk)) return hunk;
    const [lines, [start, end]] = sizeOf(hunk.now) ? [now, hunk.now] : [before, hunk.before];
    const room = (hunks[index + 1]?.before[0] ?? before.length + 1) - hunk.before[1] - 1;
    let down = 0;
    while (down < room && lines[start + down] === lines[end + down]) down++;
    const lower = (range: Range): Range => [range[0] + down, range[1] + down];
    return { before: lower(hunk.before), now: lower(hunk.now) };
  });
}

function replaces({ before, now }: Hunk): boolean {
  return sizeOf(before) > 0 && sizeOf(now) > 0;
}
