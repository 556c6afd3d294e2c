import { createRequire } from 'node:module';
import { isStackOverflow } from '../shared/errors.ts';

/** In tokens. Far below the depth at which Oxc runs out of stack, and far above that of code that people write. */
const SUSPECT_DEPTH = 1000;

/** Each level of nesting takes one of these, so a file with few of them needs no closer look. */
const MANY_OPENERS = new RegExp(String.raw`^(?:[\w\s;,)\]}'"$]*[^\w\s;,)\]}'"$]){${SUSPECT_DEPTH}}`);
const NESTING_WORD =
  /\b(?:do|else|new|typeof|void|delete|await|yield|in|instanceof|extends|as|satisfies|keyof|readonly)\b/g;

/** Blanks and comments, then a word, a string, or any other character. */
const TOKEN =
  /\s*(?:\/\/.*|\/\*[^]*?(?:\*\/|$)|([\w$]+|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|\S))/y;
export const REST_OF_TEMPLATE: RegExp = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(?:`|\$\{|)/y;
const REST_OF_REGEXP = /(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\]?)*\/?/y;
const BEFORE_REGEXP = /^(?:[^\w$)\]'"`<]|return|typeof|case|)$/;
const STARTS_STATEMENT = /^(?!(?:else|in|instanceof)$)[\w$]/;

/**
 * Whether `code` could be nested deeply enough to overflow a parser's stack. Each level takes a token, so it
 * counts those since the last separator inside each open bracket.
 */
export function mayBeDeep(code: string): boolean {
  if (code.length <= SUSPECT_DEPTH) return false;
  try {
    if (!MANY_OPENERS.test(code) && !code.match(NESTING_WORD)?.[SUSPECT_DEPTH]) return false;
    return isOverLimit(code);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    // A literal with millions of escapes is too much for a pattern.
    return true;
  }
}

function isOverLimit(code: string): boolean {
  const outer: (typeof level)[] = [];
  // An `else` nests the rest of its statement, commas and all.
  let level = { start: 0, elses: 0, isTemplate: false };
  let depth = 0;
  let previous = '';

  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(code); match; match = TOKEN.exec(code)) {
    const token = match[1];
    if (!token) continue;
    if (token === 'else') depth = level.start + ++level.elses;
    else if (previous === ';' || (previous === '}' && STARTS_STATEMENT.test(token))) {
      level.elses = 0;
      depth = level.start;
    }
    if (++depth > SUSPECT_DEPTH) return true;

    let isInTemplate = token === '`';
    if (token === ',') depth = level.start + level.elses;
    else if (token === '(' || token === '[' || token === '{') {
      outer.push(level);
      level = { start: ++depth, elses: 0, isTemplate: false };
    } else if (token === ')' || token === ']' || token === '}') {
      isInTemplate = level.isTemplate;
      depth = Math.max(0, level.start - (isInTemplate ? 2 : 1));
      level = outer.pop() ?? level;
    } else if (token === '/' && BEFORE_REGEXP.test(previous)) skip(REST_OF_REGEXP, code);

    if (isInTemplate && skip(REST_OF_TEMPLATE, code).endsWith('${')) {
      outer.push(level);
      level = { start: ++depth, elses: 0, isTemplate: true };
      previous = '(';
    } else previous = isInTemplate ? '`' : token;
  }
  return false;
}

function skip(rest: RegExp, code: string): string {
  rest.lastIndex = TOKEN.lastIndex;
  const [text] = rest.exec(code)!;
  TOKEN.lastIndex = rest.lastIndex;
  return text;
}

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
