import path from 'node:path';
import picocolors from 'picocolors';
import { frameOf } from './code-frame.ts';
import type { Diagnostic, Severity } from './diagnostic.ts';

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
