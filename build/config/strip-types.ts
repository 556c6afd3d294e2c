import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseSync, transformSync, type ParseResult } from 'rolldown/utils';
import { positionAt } from '../shared/diagnostic.ts';
import { BuildError } from '../shared/errors.ts';

/**
 * What stands in for `magemix/config`, so that a project need not have magemix installed. It has no parenthesis,
 * which would make the configuration seem to call something.
 */
export const OWN_CONFIG_URL = 'data:text/javascript,export const defineConfig = config => config';

/** The configuration as one ES module that can run from anywhere. */
export interface ConfigCode {
  code: string;
  /** The source map, whose sources are absolute or relative to the project. */
  map: string;
  inputs: string[];
}

/** Parses a file that the configuration consists of, and throws its syntax errors. */
export function parseStrictly(file: string, text: string): ParseResult {
  const parsed = parseSync(file, text, { showSemanticErrors: true });
  if (parsed.errors.length === 0) return parsed;
  throw new BuildError(
    ...parsed.errors.map(({ message, helpMessage, labels }) => ({
      message: message.replace(/\.?$/, '.'),
      fix: helpMessage ?? undefined,
      file,
      ...(labels[0] && positionAt(text, labels[0].start)),
    })),
  );
}

/** TypeScript to JavaScript, with `import.meta` still describing `file` wherever the code runs. */
export function stripTypes(file: string, text: string): { code: string; map: string } {
  const { code, map, errors } = transformSync(file, text, {
    tsconfig: false,
    sourcemap: true,
    define: {
      'import.meta.url': JSON.stringify(pathToFileURL(file).href),
      'import.meta.filename': JSON.stringify(file),
      'import.meta.dirname': JSON.stringify(path.dirname(file)),
    },
  });
  if (errors.length > 0) throw new BuildError(...errors.map(({ message }) => ({ message, file })));
  return { code, map: JSON.stringify(map) };
}
