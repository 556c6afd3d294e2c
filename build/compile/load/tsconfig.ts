import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError } from '../../shared/errors.ts';
import { encodingOf, readBytes } from '../../shared/text-file.ts';

/** Oxc passes over a tsconfig.json that is not UTF-8, and its settings would be lost without a word. */
export function checkTsconfigEncoding(root: string): void {
  const file = path.join(root, 'tsconfig.json');
  if (!existsSync(file) || encodingOf(readBytes(file)) === 'utf-8') return;
  throw new BuildError({ file, line: 1, message: 'This file is not UTF-8.', fix: 'Save it as UTF-8.' });
}

/** Oxc reports a broken tsconfig.json at each source that it covers. */
export function tsconfigProblem(message: string): Diagnostic | undefined {
  const [, file, reason, line, column] =
    message.match(/^Failed to load tsconfig '(.+)': (.+?)(?: at line (\d+) column (\d+))?\.$/) ?? [];
  if (!file) return undefined;
  const place = line ? { line: Number(line), column: Math.max(Number(column), 1) } : {};
  return { file: path.resolve(file), ...place, message: `It cannot be read: ${reason}.`, fix: 'Correct it.' };
}
