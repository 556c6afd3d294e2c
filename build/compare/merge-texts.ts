import { codeOf, inCode, linesOf, onLineOf, trimmed } from './diff.ts';
import { findHunks, type Hunk, type Range } from './hunks.ts';
import { MOST_WORD_EDITS, placesIn } from './places.ts';
import { mapVersions, regionsOf, type Region, type Versions } from './regions.ts';
import { syntaxOfFile } from './syntax.ts';

/** The merged text and the copy's first line that upstream's change is about, or else the copy's lines that conflict. */
export type Merged = { regions: Region[] } & ({ text: string; line: number } | { lines: number[] });

/** Applies to a copy what has changed from `old` to `present`. Missing if either differs too much from `old`. */
export function mergeTexts(file: string, copy: string, old: string, present: string): Merged | undefined {
  const lines = { base: linesOf(old), own: linesOf(copy), upstream: linesOf(present) };
  const [bare, code] = [mapVersions(lines, trimmed), mapVersions(lines, codeOf)];
  let meaning: string | undefined;
  /** Whether these hunks alone turn the old original into one that means the same as the new. */
  const areEnough = (hunks: Hunk[]): boolean => {
    const whole = lines.upstream.join('\n');
    const text = patched(
      lines.base,
      hunks.map(({ before, now }) => [before, lines.upstream.slice(...now)]),
    ).join('\n');
    return text === whole || syntaxOfFile(file, text) === (meaning ??= syntaxOfFile(file, whole));
  };

  const own = findHunks(bare.base, bare.own);
  const loose = own && findHunks(bare.base, bare.upstream);
  // Indentation counts inside a string of several lines.
  const upstream = loose && (areEnough(loose) ? loose : findHunks(lines.base, lines.upstream));
  if (!own || !upstream) return undefined;
  const regions = regionsOf(upstream === loose ? bare : lines, { own, upstream });

  for (const region of regions) if (!region.takes && hasWordsOf(region, bare)) region.takes = 'own';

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
  return {
    regions,
    line,
    text: textOf(copy, taken, ({ upstream: range }) => lines.upstream.slice(...range)),
  };
}

/** Whether the copy has upstream's change beside its own, as it does once a conflict is resolved by hand. */
function hasWordsOf(region: Region, lines: Versions<string[]>): boolean {
  const wordsIn = (side: keyof Versions<string>): string[] =>
    lines[side]
      .slice(...region[side])
      .join('\n')
      .match(/[\p{L}\p{N}_$]+|\S/gu) ?? [];
  const words = { base: wordsIn('base'), own: wordsIn('own'), upstream: wordsIn('upstream') };
  const upstream = findHunks(words.base, words.upstream, MOST_WORD_EDITS);
  const own = upstream?.length && findHunks(words.base, words.own, MOST_WORD_EDITS);
  return Boolean(own && regionsOf(words, { own, upstream }).every(({ takes }) => takes === 'own'));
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

/** The copy with the changes that merge, and git's markers round each that does not, in the `diff3` style. */
export function withMarkers(texts: Versions<string>, regions: Region[]): string {
  const lines = mapVersions(texts, linesOf);
  const changed = regions.filter(({ takes }) => takes !== 'own');
  return textOf(texts.own, changed, (region) => {
    if (region.takes) return lines.upstream.slice(...region.upstream);
    const isAtEnd = region.own[1] === lines.own.length;
    const side = (name: keyof Versions<string>): string[] => {
      const some = lines[name].slice(...region[name]);
      // What follows the last line break is no line.
      return isAtEnd && some.at(-1) === '' ? some.slice(0, -1) : some;
    };
    return [
      ['<<<<<<< yours', ...side('own')],
      ['||||||| old original', ...side('base')],
      ['=======', ...side('upstream'), '>>>>>>> new original'],
      isAtEnd ? [''] : [],
    ].flat();
  });
}

/** The copy with other lines in some regions. Its own lines keep their ends, and new ones take that of its first line. */
function textOf(copy: string, regions: Region[], linesFor: (region: Region) => string[]): string {
  const ends = copy.match(/\r\n?|\n/g) ?? [];
  const usual = ends[0] ?? '\n';
  const merged = patched(
    linesOf(copy).map((line, index) => [line, ends[index] ?? usual]),
    regions.map((region) => [region.own, linesFor(region).map((line) => [line, usual])]),
  );
  return merged.flat().slice(0, -1).join('');
}

function patched<Line>(lines: Line[], changes: [Range, Line[]][]): Line[] {
  const parts = changes.flatMap(([[start], added], index) => [
    lines.slice(changes[index - 1]?.[0][1], start),
    added,
  ]);
  return [...parts, lines.slice(changes.at(-1)?.[0][1])].flat();
}
