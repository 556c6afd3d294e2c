import { diffIndices } from 'node-diff3';

/** Comparing lines takes a time that grows with the square of their number. */
export const MOST_LINES = 5000;

/** In lines. */
const LONGEST_DIFF = 500;

/** The lines that differ at one place, as a start and a count on each side. */
export interface Hunk {
  before: [start: number, count: number];
  now: [start: number, count: number];
}

export function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

/** By its looks, which is enough to choose what is shown. A blank line counts. */
export function isComment(line: string): boolean {
  return /^\s*(?:\/?\*|\/\/|(?:<!--|-->|)\s*$)/.test(line);
}

/** Where two texts differ, indentation aside. Texts that are too long differ as a whole. */
export function hunksOf(before: string[], now: string[]): Hunk[] {
  if (Math.max(before.length, now.length) > MOST_LINES)
    return [{ before: [0, before.length], now: [0, now.length] }];
  const [a, b] = [before, now].map((lines) => lines.map((line) => line.trim()));
  return diffIndices(a!, b!).map(({ buffer1, buffer2 }) => ({ before: buffer1, now: buffer2 }));
}

/** The changed lines with `-` and `+` before them, and `@@` between places. Places that change only comments are left out. */
export function diffOf(before: string | undefined, now: string | undefined): string {
  const [old, present] = [before, now].map((text) => (text === undefined ? [] : linesOf(text))) as [
    string[],
    string[],
  ];
  const places = hunksOf(old, present).map(({ before: [from, removed], now: [to, added] }) => [
    ...old.slice(from, from + removed).map((line) => `-${line}`),
    ...present.slice(to, to + added).map((line) => `+${line}`),
  ]);
  const inCode = places.filter((lines) => !lines.every((line) => isComment(line.slice(1))));
  return (inCode.length ? inCode : places)
    .map((lines) => lines.join('\n'))
    .join('\n@@\n')
    .split('\n', LONGEST_DIFF)
    .join('\n');
}

/** Whether some code has every line that a change adds, and none that it takes out. A change that only adds cannot be told. */
export function seemsApplied(own: string, before: string, now: string): boolean {
  const [has, old, present] = [own, before, now].map((text) =>
    linesOf(text).flatMap((line) => (isComment(line) ? [] : line.replace(/\s/g, ''))),
  ) as [string[], string[], string[]];
  const added = present.filter((line) => !old.includes(line));
  const removed = old.filter((line) => !present.includes(line));
  if (!added.length || !removed.length) return false;
  return added.every((line) => has.includes(line)) && !removed.some((line) => has.includes(line));
}
