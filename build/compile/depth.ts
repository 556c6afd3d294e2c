import { createRequire } from 'node:module';
import { BuildError } from '../problems.ts';
import { tooDeep } from './failures.ts';

/** Far below the depth at which Oxc runs out of stack, and far above that of code that people write. */
const SUSPECT_DEPTH = 500;

const PROBE = `
  const [utils, file] = process.argv.slice(1);
  const text = require('node:fs').readFileSync(0, 'utf8');
  import(require('node:url').pathToFileURL(utils)).then(({ transformSync, parseSync }) => {
    parseSync('file.js', transformSync(file, text, { tsconfig: false, sourceType: 'module' }).code);
  });`;

/** A stack overflow in native code kills the process without a word, so a suspect text is tried in another. */
export function refuseIfTooDeep(file: string, text: string): void {
  if (!mayBeDeep(text)) return;
  const require = createRequire(import.meta.url);
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const args = [
    '-e',
    PROBE,
    require.resolve('rolldown/utils'),
    `file${/\.[cm]?[jt]sx?$/.exec(file)?.[0] ?? '.js'}`,
  ];
  const { status, error } = spawnSync(process.execPath, args, {
    input: text,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  if (!error && status !== 0) throw new BuildError(tooDeep(file));
}

/** Counts open brackets, and the operators since each one's last separator. It does not know strings. */
function mayBeDeep(text: string): boolean {
  const opened: number[] = [];
  let depth = 0;
  for (const [token] of text.matchAll(/;(?!\s*else)|\belse\b|[-+*/%&|^?.!~<=`,()[\]{}]/g)) {
    if ('([{'.includes(token)) opened.push(++depth);
    else if (')]}'.includes(token)) depth = (opened.pop() ?? 1) - (token === '}' ? 1 : 0);
    else if (',;'.includes(token)) depth = opened.at(-1) ?? 0;
    else depth++;
    if (depth > SUSPECT_DEPTH) return true;
  }
  return false;
}
