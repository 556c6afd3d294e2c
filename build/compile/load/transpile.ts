import type { SourceMapInput } from '@jridgewell/remapping';
import { stripVTControlCharacters } from 'node:util';
import { transformSync, type TransformOptions, type TsconfigCache } from 'rolldown/utils';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError } from '../../shared/errors.ts';
import { refuseIfTooDeep } from '../failures.ts';
import { rewriteImportEquals } from './import-equals.ts';
import type { Transpiled } from './source.ts';
import { tsconfigProblem } from './tsconfig.ts';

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
