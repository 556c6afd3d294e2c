import { createRequire } from 'node:module';
import type { Place } from './diagnostic.ts';
import { isBuildError, isFileError, unless } from './errors.ts';
import { readText } from './text-file.ts';

/** A minified file's one line would fill the screen. */
const LONGEST_LINE = 200;
/** How much of a long line is shown before the range. */
const LEAD_IN = 40;
/** Of a range that has more, only the first line is underlined. */
const MOST_LINES = 3;

// The libraries are loaded at the first frame, so that a clean build does not pay for them.
const require = createRequire(import.meta.url);

/** The lines round a place, with its range underlined and long lines cut short. */
export function frameOf(place: Place, inColour: boolean, linesAbove = 2): string | undefined {
  const { file, line, column, endLine = line!, endColumn = column! } = place;
  if (!file || !line) return undefined;
  const isTall = endLine - line >= MOST_LINES;
  const [first, last] = [Math.max(line - linesAbove, 1), isTall ? line : endLine];
  const lines = unless([isFileError, isBuildError], () => readText(file))?.split(/\r\n?|\n/, last + 1);
  if (!lines || last > lines.length) return undefined;

  const { codeFrameColumns } = require('@babel/code-frame') as typeof import('@babel/code-frame');
  const { default: widthOf } = require('string-width') as typeof import('string-width');
  const isFarRight = lines[line - 1]!.length > LONGEST_LINE && (column ?? 0) > LONGEST_LINE / 2;
  const shownUpTo = (number: number, end = Infinity): string =>
    excerptOf(lines[number - 1]!, number === line && isFarRight ? column! - 1 - LEAD_IN : 0, end);
  const positionOf = (number: number, at: number): { line: number; column: number } => ({
    line: number,
    column: widthOf(shownUpTo(number, at - 1)),
  });

  // Babel takes a character for one cell of the terminal, so a line with wider ones is padded to its width.
  const shown = lines.slice(first - 1).map((_, index) => shownUpTo(first + index));
  const text = shown.map((each) => each.padEnd(widthOf(each))).join('\n');
  // Without a column it marks the whole line, which its types do not allow.
  const range = column
    ? { start: positionOf(line, column), end: positionOf(last, isTall ? Infinity : endColumn) }
    : { start: { line, column: undefined as never } };
  return codeFrameColumns(text, range, { forceColor: inColour, linesAbove, linesBelow: 1, startLine: first });
}

/** A part of a line, in characters that have a fixed width and cannot steer the terminal. */
function excerptOf(line: string, start: number, end: number): string {
  const limit = start + LONGEST_LINE;
  const isCut = Math.min(end, line.length) > limit;
  return `${start > 0 ? '…' : ''}${line.slice(start, Math.min(end, limit))}${isCut ? '…' : ''}`
    .toWellFormed()
    .replaceAll('\t', '    ')
    .replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, '\ufffd');
}
