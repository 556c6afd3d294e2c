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
  return paired(hunks, before, now);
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

/** Among equal lines, the search takes a replaced line for one added there and one removed further on. This joins the two. */
function paired(hunks: Hunk[], before: string[], now: string[]): Hunk[] {
  const growthOf = (hunk: Hunk): number => sizeOf(hunk.now) - sizeOf(hunk.before);
  for (let index = hunks.length - 1; index > 0; index--) {
    const [first, second] = [hunks[index - 1]!, hunks[index]!];
    if (growthOf(first) * growthOf(second) >= 0) continue;
    const [side, lines] = growthOf(second) < 0 ? (['before', before] as const) : (['now', now] as const);
    const [start, shift] = [first[side][1], Math.abs(growthOf(second))];
    if (lines.slice(start, second[side][0]).some((line, at) => line !== lines[start + at + shift])) continue;
    first[side][1] += shift;
    second[side][0] += shift;
  }
  return hunks.filter((hunk) => sizeOf(hunk.before) || sizeOf(hunk.now));
}
