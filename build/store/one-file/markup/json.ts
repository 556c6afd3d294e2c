import { hasHole } from './holes.ts';

export interface JsonFault {
  offset: number;
  /** Such as "a comma is missing". */
  what: string;
}

export interface JsonMember {
  key: string;
  /** 0 in the outermost object. */
  depth: number;
  offset: number;
  /** The first token of its value. */
  value: string;
  valueOffset: number;
}

/** What may come next. After a hole that is `anything`, as PHP may have printed members, a comma or nothing. */
type Expected = 'value' | 'key' | 'colon' | 'comma' | 'anything';

const TOKEN = /"[^"\\]*(?:\\[^][^"\\]*)*"?|[^ \t\r\n{}[\]:,"]+|[{}[\]:,]/g;
const PLAIN_VALUE = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;

/** The members of every object. It reads on past faults, as where the text has both branches of PHP's `if`. */
export function membersOf(text: string): JsonMember[] {
  const members: JsonMember[] = [];
  const tokens = [...text.matchAll(TOKEN)];
  let depth = -1;
  for (const [position, { 0: token, index }] of tokens.entries()) {
    if (/^[{}[\]]$/.test(token)) depth += '{['.includes(token) ? 1 : -1;
    else if (token[0] === '"' && tokens[position + 1]?.[0] === ':') {
      const { 0: value = '', index: valueOffset = index } = tokens[position + 2] ?? {};
      members.push({ key: token.slice(1, -1), depth, offset: index, value, valueOffset });
    }
  }
  return members;
}

/** The first fault of JSON in which PHP prints some parts, if nothing printed would mend it. */
export function faultInJson(text: string): JsonFault | undefined {
  const closers: string[] = [];
  const tokens = [...text.matchAll(TOKEN)];
  let expected: Expected = 'value';

  for (const [position, { 0: token, index }] of tokens.entries()) {
    const fail = (what: string, offset = index): JsonFault => ({ offset, what });
    const [before, beforeAt] = [tokens[position - 1]?.[0], tokens[position - 1]?.index];
    const [after, value = ''] = tokens.slice(position + 1, position + 3).map(([each]) => each);
    const isAny: boolean = expected === 'anything';
    const inObject = closers.at(-1) === '}';

    if (/^\/[/*]/.test(token)) return fail('it has a comment');
    if (token[0] === "'") return fail('it has single quotes');
    if (token[0] !== '"' && hasHole(token)) {
      // Between a colon and the next key, a hole is the value.
      expected = before === ':' && after?.[0] === '"' && value === ':' ? 'comma' : 'anything';
    } else if (token === '}' || token === ']') {
      if (before === ',') return fail('it has a trailing comma', beforeAt);
      if (closers.pop() !== token) return fail(`a "${token}" closes nothing`);
      if (before === ':' || expected === 'colon') return fail('a value is missing');
      expected = 'comma';
    } else if (token === ',' || token === ':') {
      const fits = isAny || expected === (token === ',' ? 'comma' : 'colon');
      if (!fits || !closers.length) return fail(`a "${token}" is out of place`);
      expected = token === ',' && inObject ? 'key' : 'value';
    } else if (expected === 'comma') {
      return closers.length ? fail('a comma is missing', beforeAt) : fail('there is text after its end');
    } else if (expected === 'colon') {
      return fail('a colon is missing');
    } else if (token[0] === '"') {
      if (!isString(token)) return fail('a string has a line break, a tab or a bad escape, or does not end');
      const isKey: boolean = expected === 'key' || (isAny && after === ':');

      expected = isKey ? 'colon' : 'comma';
    } else if (expected === 'key') {
      return fail(after === ':' ? 'a key has no quotes' : 'a key is missing');
    } else if (token === '{' || token === '[') {
      closers.push(token === '{' ? '}' : ']');
      expected = token === '{' ? 'key' : 'value';
    } else {
      if (!PLAIN_VALUE.test(token)) return fail(`"${token.slice(0, 40)}" is not a JSON value`);
      expected = 'comma';
    }
  }
  const what = closers.length ? `a "${closers.at(-1)}" is missing` : !tokens.length && 'it is empty';
  return what ? { offset: tokens.at(-1)?.index ?? 0, what } : undefined;
}

function isString(token: string): boolean {
  try {
    // PHP drops a line break that follows its closing tag, which is `_` or spaces here.
    JSON.parse(token.replace(/(?<=_| {4})\r?\n/g, '').replaceAll('\\$P', ''));
    return true;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return false;
  }
}
