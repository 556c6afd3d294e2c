import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';

/** Below the depth at which the parser runs out of stack, and far above that of code that people write. */
const SUSPECT_DEPTH = 1000;

const PROBE = `require(process.argv[1]).parseSync('file.js', require('node:fs').readFileSync(0, 'utf8')).program`;

const [OPENS, CLOSES, SEPARATES, NESTS] = [1, 2, 3, 4];
const ROLES = new Uint8Array(128);
for (const [index, characters] of ['([{', ')]}', ',;', '+-*/%&|^?.!~<=`'].entries()) {
  for (const character of characters) ROLES[character.charCodeAt(0)] = index + 1;
}

/** The parser is native code, whose stack overflow kills the process. So a suspect is tried in another. */
export function isTooDeep(code: string): boolean {
  if (!isSuspect(code)) return false;
  const parser = createRequire(import.meta.url).resolve('rolldown/utils');
  const { status, pid } = spawnSync(process.execPath, ['--eval', PROBE, parser], {
    input: code,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  return Boolean(pid) && status !== 0;
}

/** Counts open brackets, and the operators since each one's last separator. It does not know strings. */
function isSuspect(code: string): boolean {
  const opened: number[] = [];
  let depth = 0;
  for (let index = 0; index < code.length && depth <= SUSPECT_DEPTH; index++) {
    const role = ROLES[code.charCodeAt(index)];
    if (role === OPENS) opened.push(++depth);
    else if (role === CLOSES) depth = opened.pop() ?? 0;
    else if (role === SEPARATES) depth = opened.at(-1) ?? 0;
    else if (role === NESTS) depth++;
  }
  return depth > SUSPECT_DEPTH || code.split('else', SUSPECT_DEPTH + 1).length > SUSPECT_DEPTH;
}
