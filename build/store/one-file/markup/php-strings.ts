import { nestingOf, unescape, type StringBody, type Token } from '../../../php/tokens.ts';
import { fillerFor, holeOf, skeletonOf, type PhpBlock } from './holes.ts';

/** A script that a template writes in PHP's strings. */
export interface StringScript {
  /** The `type` that `renderTag` gives it. */
  type: string | undefined;
  start: number;
  /** As long as the file's text from its first string to its last. */
  code: string;
  /** The PHP between those strings. */
  php: PhpBlock[];
  isFragment: boolean;
}

/** The operands of `a . b`, also across `$text = a; $text .= b;`. Each has its token's index, and a string its body. */
interface Joined {
  variable?: string;
  parts: { at: number; body: StringBody | undefined }[];
}

const ESCAPES = /(?:\\[^])+/g;
const ESCAPES_OR_VARIABLE = /(?:\\[^])+|\{\$[^{}]*\}|\$[A-Za-z_]\w*(?:->\w+|\[\w+\])?/g;

/** The strings that `renderTag` prints as scripts, and the heredocs that may reach it by another route. */
export function scriptsInStrings(text: string, tokens: Token[]): StringScript[] {
  if (!text.includes('renderTag') && !text.includes('<<<')) return [];
  const calls = renderCallsIn(tokens);
  return joinedIn(tokens, new Set(calls.map(({ at }) => at))).flatMap(({ variable, parts }) => {
    const [first] = parts;
    if (!parts.some(({ body }) => body)) return [];
    const own = calls.filter((call) => (variable ? call.variable === variable : call.at === first!.at));
    if (!own.length && !parts.some(({ body }) => body?.form.endsWith('doc'))) return [];

    const { start, code, php } = join(text, tokens, parts);
    if (/^\s*</.test(code) || (!calls.length && !/^\s*require\s*\(/.test(code))) return [];
    const printers = own.length ? own : calls;
    const call = printers.find(({ at }) => at >= first!.at) ?? printers.at(-1);
    const isFormat = tokens.some(
      (each, at) => /^v?sprintf$/.test(each.text) && tokens[at + 2]?.text === variable,
    );
    const filled = isFormat ? code.replace(/%(?:\d+\$)?[sd]/g, ({ length }) => holeOf(length)) : code;
    return { type: call?.type, start, code: filled, php, isFragment: !own.length || parts.length > 1 };
  });
}

/** Each `renderTag('script', attributes, content)`, with the index at which its content starts. */
function renderCallsIn(tokens: Token[]): { at: number; type: string | undefined; variable?: string }[] {
  return tokens.flatMap(({ text }, index) => {
    if (text !== 'renderTag' || tokens[index + 2]?.text !== 'script' || tokens[index + 3]?.text !== ',')
      return [];
    const at = expressionAt(tokens, index + 4).end + 1;
    const attributes = tokens.slice(index + 4, at);
    const key = attributes.findIndex(
      (each, place) => each.text === 'type' && attributes[place + 1]?.text === '=>',
    );
    const type = key < 0 ? undefined : attributes[key + 2]?.text;
    if (tokens[at - 1]?.text !== ',') return [];
    const isVariable = tokens[at]?.kind === 'variable' && expressionAt(tokens, at).end === at + 1;
    return { at, type, ...(isVariable && { variable: tokens[at]!.text }) };
  });
}

/** What each assignment builds, and the expressions that start at these indexes. */
function joinedIn(tokens: Token[], starts: Set<number>): Joined[] {
  const found: Joined[] = [];
  const latest = new Map<string, Joined>();
  for (let at = 0; at < tokens.length; at++) {
    const { kind, text: variable } = tokens[at]!;
    const operator = kind === 'variable' && tokens[at + 1]?.text;
    if (starts.has(at)) found.push({ parts: expressionAt(tokens, at).parts });
    if (operator !== '=' && operator !== '.=') continue;

    const { parts } = expressionAt(tokens, at + 2);
    const earlier = operator === '.=' && latest.get(variable);
    if (earlier) for (const part of parts) earlier.parts.push(part);
    else found.push(latest.set(variable, { variable, parts }).get(variable)!);
  }
  return found;
}

/** The operands of the expression that starts at an index, and the index after it. */
function expressionAt(tokens: Token[], start: number): { parts: Joined['parts']; end: number } {
  const parts: Joined['parts'] = [];
  let isChoice = false;
  let at = start;
  for (let depth = 0; at < tokens.length; at++) {
    const token = tokens[at]!;
    const symbol = token.kind === 'symbol' ? token.text : '';
    if (symbol === ';' || (!depth && (symbol === ',' || symbol === '=' || nestingOf(token) < 0))) break;
    isChoice ||= !depth && symbol === '?';
    if (!depth && symbol !== '.') parts.push({ at, body: token.body });
    depth += nestingOf(token);
  }
  return { parts: isChoice ? [{ at: start, body: undefined }] : parts, end: at };
}

function join(
  text: string,
  tokens: Token[],
  parts: Joined['parts'],
): Pick<StringScript, 'start' | 'code' | 'php'> {
  const strings = parts.flatMap(({ at, body }, index) => (body ? { at, index, ...body } : []));
  const php: PhpBlock[] = [];
  let code = '';
  for (const [place, { at, index, start, end, form }] of strings.entries()) {
    const next = strings[place + 1];
    const whole = text.slice(start, end);
    // The line break before a heredoc's closing label is not part of it.
    const written = next && form.endsWith('doc') ? whole.replace(/(?:\r\n?|\n)$/, '') : whole;
    code += printed(written, form);
    if (!next) break;
    const between = start + written.length;
    php.push({
      start: between,
      text: text.slice(between, next.start),
      prints: next.index > index + 1,
      skeleton: skeletonOf(tokens.slice(at, next.at)),
    });
    code += fillerFor(php.at(-1)!);
  }
  return { start: strings[0]!.start, code, php };
}

/** A string's value, with holes for its variables. Spaces make up for its escapes, so that offsets hold. */
function printed(written: string, form: StringBody['form']): string {
  if (form === 'nowdoc') return written;
  return written.replace(form === "'" ? ESCAPES : ESCAPES_OR_VARIABLE, (found, offset: number) => {
    if (found[0] !== '\\') return holeOf(found.length);
    const value = unescape(found, form);
    // The spaces stay outside the script's own strings: before a quote that opens one, and after one that closes it.
    const closes = /^['"]/.test(value) && /[^\s[(,:={+]/.test(written[offset - 1] ?? '');
    return closes ? value.padEnd(found.length) : value.padStart(found.length);
  });
}
