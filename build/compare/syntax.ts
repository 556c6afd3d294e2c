import { createHash } from 'node:crypto';
import { parseInline, type Script, type Variable } from '../js/script.ts';
import { contains, keyOf, walk, type Node } from '../js/walk.ts';
import { blocksOf, type Block, type Token } from '../php/tokens.ts';
import { remember } from '../shared/collections.ts';

/** How a node is spelt or where it is, as against what it means. */
const FORM = new Set(['start', 'end', 'parent', 'raw', 'method', 'shorthand', 'hashbang']);

/**
 * A text that is the same for two pieces of code if they differ only in comments, white space, quotes, semicolons,
 * the names of their own variables, or `var` against `let` and `const`.
 */
export function syntaxOf(script: Script, root: Node): string {
  const locals = new Map<Variable, number>();
  const keys = new Map<Node, string>();
  const tokens: unknown[] = [];
  walk(root, (node) => {
    if (node.type === 'EmptyStatement') return;
    if (node.type === 'Property' && !node.computed && node.key !== node.value)
      keys.set(node.key, keyOf(node)!);
    if (keys.has(node)) return void tokens.push(['key', keys.get(node)]);
    const variable = node.type === 'Identifier' ? script.variableOf(node) : undefined;
    if (variable && isOwn(root, variable))
      return void tokens.push(remember(locals, variable, () => locals.size));
    tokens.push(Object.entries(node).flatMap(([key, value]) => (isForm(node, key) ? [] : outline(value))));
  });
  return JSON.stringify(tokens, (_, value) => (typeof value === 'bigint' ? `${value}n` : value));
}

/** Those at the top of a file are globals, which other files know by name. */
function isOwn(root: Node, { defs: [first], scope }: Variable): boolean {
  return first !== undefined && contains(root, first.name) && scope.block.type !== 'Program';
}

function isForm({ type }: Node, key: string): boolean {
  return FORM.has(key) || (type === 'VariableDeclaration' && key === 'kind');
}

/** A child has its own token. Here it only leaves a mark, so that the tokens give one tree. */
function outline(value: any): unknown {
  if (Array.isArray(value)) return [value.filter((each) => each?.type !== 'EmptyStatement').map(Boolean)];
  return value?.type ? 'child' : value;
}

/** The same for a whole script or template. */
export function syntaxOfFile(file: string, text: string): string {
  if (file.endsWith('.phtml')) return syntaxOfPhp(text);
  if (!file.endsWith('.js')) return syntaxOfMarkup(text);
  const script = parseInline(text);
  return script && !script.error ? syntaxOf(script, script.program) : squeeze(text);
}

function syntaxOfMarkup(text: string): string {
  return squeeze(text.replace(/<!--(?!\s*\/?ko\b)[^]*?-->/g, ' ')).replace(
    /((?<!['"])<(?:br|hr|img|input)\b[^<>]*?)\/>/g,
    '$1>',
  );
}

/** PHP's tokens and the markup between them. It does not count how the code is spread over `<?php` tags. */
function syntaxOfPhp(text: string): string {
  const blocks = blocksOf(text);
  // What PHP prints counts as a word, so that a space beside it is kept.
  const edgeOf = (block: Block | undefined): string => (block?.tokens[0]?.text === 'echo' ? 'x' : '');
  const parts: (string | string[])[] = [];
  for (const [index, block] of [...blocks, undefined].entries()) {
    const above = blocks[index - 1];
    const markup = syntaxOfMarkup(edgeOf(above) + text.slice(above?.end, block?.start) + edgeOf(block));
    if (markup) parts.push([markup]);
    let isEnded = true;
    for (const token of block?.tokens ?? []) {
      const word = wordOf(token);
      if (word !== ';' || !isEnded) parts.push(word);
      isEnded = /^[;:{}]$/.test(word);
    }
  }
  return JSON.stringify(parts);
}

/** A string of several lines is markup or a script, so its indentation does not count. */
function wordOf({ text, body }: Token): string {
  return body
    ? `${text.includes('$') ? body.form : "'"}${text.replace(/(?<![^\S\r\n])[^\S\r\n]*[\r\n]\s*/g, '\n')}`
    : text;
}

/** White space counts only between two words. */
function squeeze(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/ (?![\p{L}\d])|(?<![\p{L}\d]) /gu, '');
}

/** A short name for a change, so that a baseline which accepts it does not accept the next. */
export function labelOf(...syntaxes: string[]): string {
  return createHash('sha256').update(syntaxes.join('\0')).digest('hex').slice(0, 6);
}
