import { createRequire } from 'node:module';
import path from 'node:path';
import picocolors from 'picocolors';
import type { Diagnostic, Place, Severity } from './diagnostic.ts';
import { unless, isFileError, isBuildError } from './errors.ts';
import { readText } from './text-file.ts';

/** A minified file's one line would fill the screen. */
const LONGEST_FRAMED_LINE = 200;

/** A problem for a terminal: the place, the fact, the lines round it and the fix. */
export function formatDiagnostic(problem: Diagnostic, level: 'error' | 'warning', inColour: boolean): string {
  const { bold, cyan } = picocolors.createColors(inColour);
  const { file, line, column, message, fix } = problem;
  const place = file && [shortPath(file), line, line && column].filter(Boolean).join(':');
  return [
    `${labelOf(level, inColour)} ${place ? `${cyan(printable(place))}: ` : ''}${printable(message)}`,
    frameOf(problem, inColour),
    fix && `  ${bold('Fix:')} ${printable(fix)}`,
  ]
    .filter(Boolean)
    .join('\n');
}

export function labelOf(level: Severity, inColour: boolean): string {
  const { bold, dim, red, yellow } = picocolors.createColors(inColour);
  return level === 'info' ? dim(level) : bold((level === 'error' ? red : yellow)(level));
}

/** Relative to the working folder where that is shorter. */
export function shortPath(file: string): string {
  const relative = path.relative('.', file) || '.';
  return relative.startsWith('..') ? file : relative;
}

/** Keeps text from someone's file from steering the terminal. Line breaks and tabs stay. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** The lines round a place, with long ones cut short. */
export function frameOf(
  { file, line, column }: Place,
  inColour: boolean,
  linesAbove = 2,
): string | undefined {
  if (!file || !line) return undefined;
  const lines = unless([isFileError, isBuildError], () => readText(file))?.split(/\r\n?|\n/, line + 1);
  if (!lines || line > lines.length || (column ?? 0) > LONGEST_FRAMED_LINE) return undefined;
  const shown = lines.map((text) =>
    text.length > LONGEST_FRAMED_LINE ? `${text.slice(0, LONGEST_FRAMED_LINE)}…` : text,
  );

  // Loaded here, so that a clean build does not pay for it.
  const { codeFrameColumns } = createRequire(import.meta.url)(
    '@babel/code-frame',
  ) as typeof import('@babel/code-frame');
  const options = { forceColor: inColour, linesAbove, linesBelow: 1 };
  // It counts columns from 0, and marks the whole line without one, which its types do not allow.
  const start = { line, column: (column ? column - 1 : undefined) as number };
  return codeFrameColumns(printable(shown.join('\n')), { start }, options);
}
