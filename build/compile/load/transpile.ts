import type { SourceMapInput } from '@jridgewell/remapping';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { transformSync, type TransformOptions, type TsconfigCache } from 'rolldown/utils';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError } from '../../shared/errors.ts';
import { encodingOf, readBytes } from '../../shared/text-file.ts';
import { refuseIfTooDeep } from '../failures.ts';
import { rewriteImportEquals } from './import-equals.ts';
import type { Transpiled } from './source.ts';

/** Async functions and class fields stay as written. Lowering them would hide `_super` from Magento. */
export const TARGET = 'es2022';

/** Libraries and shared code ask for this, and a browser has no `process`. */
export const DEFINES: Record<string, string> = { 'process.env.NODE_ENV': '"production"' };

export interface ToolError {
  message: string;
  id?: string | undefined;
  loc?: { line: number; column: number; file?: string | undefined } | undefined;
}

/** TypeScript, or newer JavaScript, to ES2022. */
export function transpile(
  file: string,
  text: string,
  options: TransformOptions = {},
  cache?: TsconfigCache,
): Transpiled & { tsconfigs: string[] } {
  refuseIfTooDeep(file, text);
  const define = { ...(text.includes('process.env') && DEFINES), ...options.define };
  const settings: TransformOptions = {
    target: TARGET,
    sourceType: 'module',
    sourcemap: true,
    // Standard decorators stay, to be refused: lowering them would hide `_super` too.
    decorator: { lower: false },
    ...options,
    define,
  };
  // Git may have checked the file out with either line ending, and comments would keep it.
  const unixText = rewriteImportEquals(file, text.replace(/\r\n?/g, '\n'));
  const { code, map, errors, tsconfigFilePaths } = transformSync(file, unixText, settings, cache);
  if (errors.length) throw new BuildError(...errors.map((error) => withFix(error, file)));
  return { code, map: map as SourceMapInput, tsconfigs: tsconfigFilePaths };
}

function withFix(error: ToolError, file: string): Diagnostic {
  const problem = problemOf(error, file);
  const help = stripVTControlCharacters(error.message).match(/Help: (.+)/)?.[1];
  const fix = help?.replace(/[^.?!]$/, '$&.') ?? 'Correct the syntax.';
  return tsconfigProblem(problem.message) ?? { ...problem, fix };
}

/** An error from Oxc or Rolldown, without its code and the frame that it drew. */
export function problemOf({ message, id, loc }: ToolError, file?: string): Diagnostic {
  const [text = ''] = stripVTControlCharacters(message).split(/\n\s*[╭,]/);
  return {
    message: text
      .replace(/^\[\w+\] (Error: )?/, '')
      .trim()
      .replace(/[^.?!]$/, '$&.'),
    file: loc?.file ?? id ?? file,
    line: loc?.line,
    column: loc && loc.column + 1,
  };
}

/** Oxc passes over a tsconfig.json that is not UTF-8, and its settings would be lost without a word. */
export function checkTsconfigEncoding(root: string): void {
  const file = path.join(root, 'tsconfig.json');
  if (!existsSync(file) || encodingOf(readBytes(file)) === 'utf-8') return;
  throw new BuildError({ file, line: 1, message: 'This file is not UTF-8.', fix: 'Save it as UTF-8.' });
}

/** Oxc reports a broken tsconfig.json at each source that it covers. */
function tsconfigProblem(message: string): Diagnostic | undefined {
  const [, file, reason, line, column] =
    message.match(/^Failed to load tsconfig '(.+)': (.+?)(?: at line (\d+) column (\d+))?\.$/) ?? [];
  if (!file) return undefined;
  const place = line ? { line: Number(line), column: Math.max(Number(column), 1) } : {};
  return { file: path.resolve(file), ...place, message: `It cannot be read: ${reason}.`, fix: 'Correct it.' };
}
