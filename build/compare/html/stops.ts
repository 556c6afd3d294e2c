import { codeOf, firstCodeIn, hunksOf, inCode, onLineOf, trimmed } from '../diff.ts';
import type { Hunk, Range } from '../hunks.ts';
import { placesIn } from '../places.ts';
import { mapVersions, regionsOf, type Versions } from '../regions.ts';

/** Where each side differs from the old original, and the places that the page steps through. */
export interface Alignment {
  marked: Versions<Range[]>;
  /** For each upstream change in code, the index of its line on each side. */
  stops: Versions<number>[];
}

export function align(lines: Versions<string[]>): Alignment {
  const code = mapVersions(lines, codeOf);
  const [own, upstream] = [hunksOf(lines.base, lines.own), hunksOf(lines.base, lines.upstream)];

  const places = new Map<Hunk, number>();
  for (const region of regionsOf(mapVersions(lines, trimmed), { own, upstream })) {
    const hunks = inCode(region.hunks.upstream, code.base, code.upstream);
    for (const [index, place] of placesIn(region, code).entries()) places.set(hunks[index]!, place);
  }
  const startOf = (side: 'base' | 'upstream', range: Range): number =>
    onLineOf(lines[side], firstCodeIn(code[side], range) ?? range[0]);
  return {
    marked: {
      base: upstream.map(({ before }) => before),
      upstream: upstream.map(({ now }) => now),
      own: own.map(({ now }) => now),
    },
    stops: inCode(upstream, code.base, code.upstream).map((hunk) => ({
      base: startOf('base', hunk.before),
      upstream: startOf('upstream', hunk.now),
      own: onLineOf(lines.own, places.get(hunk)!),
    })),
  };
}
