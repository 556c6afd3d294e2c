import { findHunks, spanOf, type Hunk, type Range } from './hunks.ts';
import type { Excerpt } from './model.ts';

/** In lines. */
const LONGEST_DIFF = 500;

export function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

export function trimmed(lines: string[]): string[] {
  return lines.map((line) => line.trim());
}

/** Each line without its indentation and a comment at its start. This goes by looks, so it may be wrong inside a string. */
export function codeOf(lines: string[]): string[] {
  let closer: string | undefined;
  return trimmed(lines).map((line) => {
    if (!closer && line.startsWith('//')) return '';
    closer ??= line.startsWith('/*') ? '*/' : /^<!--(?!\s*\/?ko\b)/.test(line) ? '-->' : undefined;
    if (!closer) return line;
    if (!line.includes(closer)) return '';
    const rest = line.slice(line.indexOf(closer) + closer.length);
    closer = undefined;
    return rest.trim();
  });
}

/** The first line of a range that has code, as `codeOf` gives it. */
export function firstCodeIn(code: string[], range: Range): number | undefined {
  const index = code.slice(...range).findIndex(Boolean);
  return index < 0 ? undefined : range[0] + index;
}

/** Where two texts differ, indentation aside unless nothing else does. Past the limit of `findHunks`, that is one place. */
export function hunksOf(before: string[], now: string[]): Hunk[] {
  const [old, present] = [trimmed(before), trimmed(now)];
  const hunks = findHunks(old, present) ?? [spanOf(old, present)];
  return hunks.length ? hunks : (findHunks(before, now) ?? [spanOf(before, now)]);
}

/** Without the places that change only comments, unless there are no others. */
export function inCode(hunks: Hunk[], oldCode: string[], newCode: string[]): Hunk[] {
  const found = hunks.filter(
    ({ before, now }) => oldCode.slice(...before).join('') !== newCode.slice(...now).join(''),
  );
  return found.length ? found : hunks;
}

/** The changed lines with `-` and `+` before them and `@@` between places, and the first one's line in the new original. */
export function diffOf(
  before: Excerpt | undefined,
  now: Excerpt | undefined,
): { line: number; diff: string } {
  const [old, present] = [before ? linesOf(before.text) : [], now ? linesOf(now.text) : []];
  const code = codeOf(present);
  const hunks = inCode(hunksOf(old, present), codeOf(old), code);
  const diff = hunks
    .flatMap((hunk, index) => [
      ...(index ? ['@@'] : []),
      ...old.slice(...hunk.before).map((line) => `-${line}`),
      ...present.slice(...hunk.now).map((line) => `+${line}`),
    ])
    .slice(0, LONGEST_DIFF)
    .join('\n');
  const range = before && now && hunks[0]?.now;
  if (!range) return { line: (now ?? before)!.line, diff };
  return { line: lineAt(now, onLineOf(present, firstCodeIn(code, range) ?? range[0])), diff };
}

/** What follows the last line break is no line, so a place past the end is put on the last line. */
export function onLineOf(lines: string[], index: number): number {
  return Math.max(Math.min(index, lines.length - (lines.at(-1) ? 1 : 2)), 0);
}

/** The line in its file of one of an excerpt's lines. */
export function lineAt({ line, lines }: Excerpt, index: number): number {
  return lines?.[index] ?? line + index;
}

/** Whether some code has every line that a change adds, and none that it takes out. A change that only adds cannot be told. */
export function seemsApplied(own: string, before: string, now: string): boolean {
  const [has, old, present] = [own, before, now].map(
    (text) => new Set(codeOf(linesOf(text)).flatMap((line) => line.replace(/\s/g, '') || [])),
  ) as [Set<string>, Set<string>, Set<string>];
  const [added, removed] = [present.difference(old), old.difference(present)];
  return added.size > 0 && removed.size > 0 && added.isSubsetOf(has) && removed.isDisjointFrom(has);
}
