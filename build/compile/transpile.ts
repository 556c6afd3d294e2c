import type { SourceMapInput } from '@jridgewell/remapping';
import { stripVTControlCharacters } from 'node:util';
import { transformSync, type TransformOptions, type TsconfigCache } from 'rolldown/utils';
import { BuildError, type Problem } from '../problems.ts';
import type { Transpiled } from './source.ts';

/** Async functions and class fields stay as written. Lowering them would hide `_super` from Magento. */
export const TARGET = 'es2022';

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
  const settings: TransformOptions = { target: TARGET, sourceType: 'module', sourcemap: true, ...options };
  const { code, map, errors, tsconfigFilePaths } = transformSync(file, text, settings, cache);
  if (errors.length) throw new BuildError(...errors.map((error) => problemOf(error, file)));
  return { code, map: map as SourceMapInput, tsconfigs: tsconfigFilePaths };
}

/** An error from Oxc or Rolldown, without its code and the frame that it drew. */
export function problemOf({ message, id, loc }: ToolError, file?: string): Problem {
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
