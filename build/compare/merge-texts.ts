import { codeOf, inCode, linesOf, onLineOf, trimmed } from './diff.ts';
import { findHunks, type Hunk, type Range } from './hunks.ts';
import { placesIn } from './places.ts';
import { regionsOf, type Region, type Versions } from './regions.ts';
import { syntaxOfFile } from './syntax.ts';

/** The merged text and the copy's first line that upstream's change is about, or else the copy's lines that conflict. */
export type Merged = { regions: Region[] } & ({ text: string; line: number } | { lines: number[] });

/** Applies to a copy what has changed from `old` to `present`. Missing if either differs too much from `old`. */
export function mergeTexts(file: string, copy: string, old: string, present: string): Merged | undefined {
  const lines = { base: linesOf(old), own: linesOf(copy), upstream: linesOf(present) };
  const each = (change: (all: string[]) => string[]): Versions<string[]> => ({
    base: change(lines.base),
    own: change(lines.own),
    upstream: change(lines.upstream),
  });
  const [bare, code] = [each(trimmed), each(codeOf)];
  let meaning: string | undefined;
  /** Whether these hunks alone turn the old original into one that means the same as the new. */
  const areEnough = (hunks: Hunk[]): boolean => {
    const whole = lines.upstream.join('\n');
    const text = patched(lines.base, lines.upstream, hunks).join('\n');
    return text === whole || syntaxOfFile(file, text) === (meaning ??= syntaxOfFile(file, whole));
  };

  const own = findHunks(bare.base, bare.own);
  const loose = own && findHunks(bare.base, bare.upstream);
  // Indentation counts inside a string of several lines.
  const upstream = loose && (areEnough(loose) ? loose : findHunks(lines.base, lines.upstream));
  if (!own || !upstream) return undefined;
  const regions = regionsOf(upstream === loose ? bare : lines, { own, upstream });

  // Nearly every release changes the copyright header, and nearly every copy has its own.
  const clashes = regions.filter(({ takes }) => !takes);
  const needless = [clashes, clashes.filter((region) => seemsCosmetic(region, code))].find((some) => {
    const dropped = new Set(some.flatMap(({ hunks }) => hunks.upstream));
    return dropped.size && areEnough(upstream.filter((hunk) => !dropped.has(hunk)));
  });
  for (const region of needless ?? []) region.takes = 'own';

  const linesIn = (some: Region[]): number[] => [
    ...new Set(some.flatMap((region) => placesIn(region, code)).map((at) => onLineOf(lines.own, at) + 1)),
  ];
  const conflicts = regions.filter(({ takes }) => !takes);
  if (conflicts.length) return { regions, lines: linesIn(conflicts) };

  const taken = regions.filter(({ takes }) => takes === 'upstream');
  const [first] = inCode(
    taken.flatMap(({ hunks }) => hunks.upstream),
    code.base,
    code.upstream,
  );
  const [line = 1] = linesIn(taken.filter(({ hunks }) => hunks.upstream.includes(first!)));
  return { regions, line, text: textOf(copy, lines, taken) };
}

/** By the looks of upstream's lines, which only picks the regions that are worth parsing the file for. */
function seemsCosmetic({ base, upstream }: Region, code: Versions<string[]>): boolean {
  const plain = (lines: string[], range: Range): string =>
    lines
      .slice(...range)
      .join('\n')
      .replace(/\s\/\/.*|\b(?:var|let|const)\b|\/(?=>)|[\s'";]/g, '');
  return plain(code.base, base) === plain(code.upstream, upstream);
}

/** The copy's lines keep their ends, and upstream's take that of the copy's first line. */
function textOf(copy: string, { own, upstream }: Versions<string[]>, taken: Region[]): string {
  const ends = copy.match(/\r\n?|\n/g) ?? [];
  const usual = ends[0] ?? '\n';
  const merged = patched(
    own.map((line, index) => [line, ends[index] ?? usual]),
    upstream.map((line) => [line, usual]),
    taken.map((region) => ({ before: region.own, now: region.upstream })),
  );
  return merged.flat().slice(0, -1).join('');
}

function patched<Line>(lines: Line[], source: Line[], hunks: Hunk[]): Line[] {
  const parts = hunks.flatMap(({ before, now }, index) => [
    lines.slice(hunks[index - 1]?.before[1], before[0]),
    source.slice(...now),
  ]);
  return [...parts, lines.slice(hunks.at(-1)?.before[1])].flat();
}
