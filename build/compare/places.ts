import { remember } from '../shared/collections.ts';
import { firstCodeIn, inCode } from './diff.ts';
import { findHunks, sizeOf, type Hunk } from './hunks.ts';
import type { Region, Versions } from './regions.ts';

/** A file may have many regions, so each gets only a short search. */
export const MOST_WORD_EDITS = 1000;

/** For each of upstream's changes in a region, the index of the copy's line that it is about. `code` is from `codeOf`. */
export function placesIn(region: Region, code: Versions<string[]>): number[] {
  const matches = new Map<Hunk, Map<number, number>>();
  const { own, upstream } = region.hunks;
  let next = 0;
  return inCode(upstream, code.base, code.upstream).map(({ before }) => {
    const first = firstCodeIn(code.base, before) ?? before[0];
    while (next < own.length && own[next]!.before[1] < first) next++;
    const hunk = own[next];
    if (!hunk) return first - region.base[1] + region.own[1];
    const [start, end] = hunk.before;
    if (start > before[1]) return first - start + hunk.now[0];
    if (start === end || start > first) return firstCodeIn(code.own, hunk.now) ?? hunk.now[0];
    if (first === end) return hunk.now[1];
    return remember(matches, hunk, () => matchLines(hunk, code)).get(first)!;
  });
}

/** Where the copy has rewritten many lines at once, their words still tell which became which. */
function matchLines({ before, now }: Hunk, code: Versions<string[]>): Map<number, number> {
  const wordsIn = (lines: string[]): { word: string; line: number }[] =>
    lines.flatMap((text, line) => (text.match(/[\p{L}\p{N}_$]+/gu) ?? []).map((word) => ({ word, line })));
  const [old, own] = [wordsIn(code.base.slice(...before)), wordsIn(code.own.slice(...now))];
  const hunks = findHunks(
    old.map(({ word }) => word),
    own.map(({ word }) => word),
    MOST_WORD_EDITS,
  );

  const kept = new Map<number, number[]>();
  let [from, to] = [0, 0];
  const end: Hunk = { before: [old.length, old.length], now: [own.length, own.length] };
  for (const hunk of hunks ? [...hunks, end] : []) {
    while (from < hunk.before[0]) remember(kept, old[from++]!.line, () => []).push(own[to++]!.line);
    [from, to] = [hunk.before[1], hunk.now[1]];
  }

  const places = new Map<number, number>();
  let place = -1;
  for (let line = 0; line < sizeOf(before); line++) {
    // The middle word decides, as one at either end may match by chance. A line with none follows the one before it.
    const found = kept.get(line);
    place = found?.[(found.length - 1) >> 1] ?? Math.min(place + 1, Math.max(sizeOf(now) - 1, 0));
    places.set(before[0] + line, now[0] + place);
  }
  return places;
}
