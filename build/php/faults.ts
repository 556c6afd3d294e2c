import { blocksOf, nestingOf, type Token } from './tokens.ts';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const CONTROL = /^(?:if|for|foreach|while|switch|declare)$/;
const VALUE_END = /^(?:variable|string|number|true|false|null|\])$/;
const END = /^end(?:if|for|foreach|while|switch|declare)$/;

/**
 * What may be wrong with a template, as far as its tokens tell. A sound one can have some of these, such as a variable
 * that its block sets. So compare the faults of two versions, and trust only those that are new.
 */
export function faultsIn(source: string): Set<string> {
  const blocks = blocksOf(source);
  const tokens = blocks.flatMap((block) => block.tokens);
  const words = tokens.map(wordOf);
  const faults = new Set([...nestingFaultIn(tokens, words), ...nameFaultsIn(tokens, words)]);

  const outside = [...blocks, undefined].map((next, index) =>
    source.slice(blocks[index - 1]?.end, next?.start),
  );
  if (outside.some((text) => text.includes('?>'))) faults.add('some PHP is outside its tags');
  for (const [index, word] of words.entries()) {
    const before = words[index - 1] ?? ';';
    if (word === '"' || word === "'") faults.add('a string is not closed');
    if (word === '<' && (/^[;:{}]$/.test(before) || words[index + 1] === '?'))
      faults.add('some markup is inside PHP');
    if (/^(?:variable|string)$/.test(word) && VALUE_END.test(before))
      faults.add('a semicolon or a comma is missing');
    if (word === 'string' && isUnderIndented(source, tokens[index]!))
      faults.add('a heredoc has a line with less indentation than its end');
    if (word === 'strict_types' && (outside[0] || tokens[index - 2] !== blocks[0]!.tokens[0]))
      faults.add('"declare" is not the first statement');
  }
  return faults;
}

/** A symbol, a keyword or a name in lower case, or else the token's kind. A member may have a keyword's name. */
function wordOf({ kind, text }: Token, index: number, tokens: Token[]): string {
  if (kind !== 'name') return kind === 'symbol' ? text : kind;
  const before = tokens[index - 1];
  return before?.kind === 'symbol' && /^(?:->|::)$/.test(before.text) ? 'member' : text.toLowerCase();
}

function isUnderIndented(source: string, { body }: Token): boolean {
  if (!body?.form.endsWith('doc')) return false;
  const [indent] = /^[ \t]*/.exec(source.slice(body.end))!;
  const lines = source.slice(body.start, body.end).split(/[\r\n]/);
  return lines.some((line) => line.trim() && !line.startsWith(indent));
}

/** The first bracket, `endif` or the like that is out of place. */
function nestingFaultIn(tokens: Token[], words: string[]): string[] {
  const open: { closer: string; after?: string | undefined; hasElse?: boolean }[] = [];
  for (const [index, word] of words.entries()) {
    const [top, nesting] = [open.at(-1), nestingOf(tokens[index]!)];
    const misplaced = [`"${word}" is out of place`];
    if (nesting > 0) open.push({ closer: CLOSERS[word]!, after: words[index - 1] });
    else if (nesting < 0 || END.test(word)) {
      if (open.pop()?.closer !== word) return misplaced;
    } else if (word === ';' && /^[)\]]$/.test(top?.closer ?? '') && top!.after !== 'for') return misplaced;

    const keyword = word === ')' ? (top!.after ?? '') : word === 'else' ? word : '';
    if (words[index + 1] !== ':') continue;
    if (keyword === 'else' || keyword === 'elseif') {
      const branch = open.at(-1);
      if (branch?.closer !== 'endif' || branch.hasElse) return [`"${keyword}" is out of place`];
      branch.hasElse = keyword === 'else';
    } else if (CONTROL.test(keyword)) open.push({ closer: `end${keyword}` });
  }
  return open.slice(-1).map(({ closer }) => `"${closer}" is missing`);
}

/** Variables that are read before they are set, and classes that are imported twice or not at all. */
function* nameFaultsIn(tokens: Token[], words: string[]): Generator<string> {
  const known = new Set<string>();
  for (const [index, { kind, text }] of tokens.entries()) {
    const [before, word, after] = [words[index - 1], words[index]!, words[index + 1]];
    if (kind === 'variable' && !known.has(text)) {
      known.add(text);
      const isSet = after === '=' || before === 'as' || (before === '=>' && words[index - 3] === 'as');
      if (!isSet) yield `"${text}" is not set`;
    } else if (kind === 'name' && after === ';' && (before === 'use' || before === 'as')) {
      const name = word.split('\\').at(-1)!;
      if (known.has(name)) yield `"${text}" is imported twice`;
      known.add(name);
    } else if (kind === 'name' && (after === '::' || before === 'new' || before === 'instanceof')) {
      if (!word.includes('\\') && !known.has(word)) yield `"${text}" is not imported`;
    }
  }
}
