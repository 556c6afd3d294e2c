import { createRequire } from 'node:module';
import path from 'node:path';
import picocolors from 'picocolors';
import type { Diagnostic } from './diagnostic.ts';
import { readText } from './text-file.ts';

/** A minified file's one line would fill the screen. */
const LONGEST_FRAMED_LINE = 400;

/** A problem for a terminal: the place, the fact, the lines round it and the fix. */
export function formatDiagnostic(problem: Diagnostic, level: 'error' | 'warning', inColour: boolean): string {
  const { bold, cyan, red, yellow } = picocolors.createColors(inColour);
  const { file, line, column, message, fix } = problem;
  const place = file && [shortPath(file), line, line && column].filter(Boolean).join(':');
  const label = bold((level === 'error' ? red : yellow)(level));
  return [
    `${label} ${place ? `${cyan(printable(place))}: ` : ''}${printable(message)}`,
    frameOf(problem, inColour),
    fix && `  ${bold('Fix:')} ${printable(fix)}`,
  ]
    .filter(Boolean)
    .join('\n');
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

function frameOf({ file, line, column }: Diagnostic, inColour: boolean): string | undefined {
  if (!file || !line) return undefined;
  let lines: string[];
  try {
    lines = readText(file).split(/\r\n?|\n/, line + 1);
  } catch {
    return undefined;
  }
  if (line > lines.length || lines.slice(-4).some(({ length }) => length > LONGEST_FRAMED_LINE))
    return undefined;

  // Loaded here, so that a clean build does not pay for it.
  const { codeFrameColumns } = createRequire(import.meta.url)(
    '@babel/code-frame',
  ) as typeof import('@babel/code-frame');
  const options = { forceColor: inColour, linesAbove: 2, linesBelow: 1 };
  return codeFrameColumns(printable(lines.join('\n')), { start: { line, column } }, options);
}
