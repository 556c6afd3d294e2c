import { createRequire } from 'node:module';
import { mayBeDeep } from './nesting.ts';

const PROBE = `
  const [utils, file] = process.argv.slice(1);
  const text = require('node:fs').readFileSync(0, 'utf8');
  import(require('node:url').pathToFileURL(utils)).then(({ transformSync, parseSync }) => {
    parseSync('file.js', file ? transformSync(file, text, { tsconfig: false, sourceType: 'module' }).code : text);
  });`;

/**
 * A stack overflow in Oxc's native code kills the process without a word, so a suspect text is tried in another.
 *
 * @param transformedAs The name that the text will be transformed under, if it is not only to be parsed.
 */
export function isTooDeep(text: string, transformedAs = ''): boolean {
  if (!mayBeDeep(text)) return false;
  const require = createRequire(import.meta.url);
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const args = ['-e', PROBE, require.resolve('rolldown/utils'), transformedAs];
  const { status, pid } = spawnSync(process.execPath, args, {
    input: text,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  return Boolean(pid) && status !== 0;
}
