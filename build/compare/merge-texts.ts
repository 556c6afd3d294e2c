import { diff3Merge } from 'node-diff3';
import { hunksOf, isComment, linesOf, MOST_LINES } from './diff.ts';
import { syntaxOfFile } from './syntax.ts';

/** The merged text and the first line that it changes, or else the copy's lines where the two sides conflict. */
export type Merged = { text: string; line: number } | { lines: number[] };

/** Applies to a copy what has changed from `old` to `present`. It keeps the copy's line ends. */
export function mergeTexts(file: string, copy: string, old: string, present: string): Merged {
  const own = linesOf(copy);
  const base = indentedAs(own, linesOf(old));
  const theirs = indentedAs(base, linesOf(present));
  if ([own, base, theirs].some(({ length }) => length > MOST_LINES)) return { lines: [1] };
  const original = syntaxOfFile(file, old);
  /** Whether these lines, in the place of some of the old original's, change only comments or white space. */
  const isCosmetic = (lines: string[], start: number, { length }: string[]): boolean =>
    syntaxOfFile(file, base.toSpliced(start, length, ...lines).join('\n')) === original;

  const conflicts: number[] = [];
  const lines = diff3Merge(own, base, theirs, { excludeFalseConflicts: true }).flatMap(({ ok, conflict }) => {
    if (!conflict) return ok!;
    const { a, o, b, aIndex, oIndex } = conflict;
    // Nearly every release changes the copyright header, and nearly every copy has its own.
    if (isCosmetic(b, oIndex, o)) return a;

    conflicts.push(Math.min(aIndex + 1, own.length));
    return a;
  });
  if (conflicts.length) return { lines: conflicts };
  const first = lines.findIndex((line, index) => line !== own[index] && !isComment(line));
  return {
    text: lines.join(copy.includes('\r\n') ? '\r\n' : '\n'),
    line: Math.min(Math.max(first + 1, 1), own.length),
  };
}

/** Lines that `model` has too take its indentation, so that a copy with another indentation can be merged. */
function indentedAs(model: string[], lines: string[]): string[] {
  const hunks = hunksOf(model, lines).toReversed();
  return hunks.reduce(
    (all, { before, now: [start, count] }) => all.toSpliced(...before, ...lines.slice(start, start + count)),
    model,
  );
}
