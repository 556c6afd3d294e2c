import { REST_OF_TEMPLATE } from './depth.ts';
import type { Span } from './walk.ts';

/** A brace, a string, a comment, or the start of a template or a pattern. */
const TOKEN = /[{}`]|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|\/(?:\/.*|\*[^]*?\*\/)?/g;
const PATTERN =
  /(?<=(?:^|[^\w$\s)\]'"`]|\b(?:return|typeof|case))\s*\/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;

/**
 * A script with spaces for each comment, and inside each pair of braces, that has no match of `sign`. Every offset holds, and the syntax tree
 * of what is left is a small part of the whole one. A slash can be misread without a parser, and braces may then be
 * paired wrongly. That never loses a match, and the caller sees it as a syntax error.
 */
export function outlineOf(code: string, sign: RegExp): string {
  const signs = Array.from(code.matchAll(sign), ({ index }) => index);
  const blanks: Span[] = [];
  const open: { start: number; isTemplate: boolean }[] = [];
  let passed = 0;

  function skip(rest: RegExp): void {
    rest.lastIndex = TOKEN.lastIndex;
    if (rest.test(code)) TOKEN.lastIndex = rest.lastIndex;
  }

  function blank(start: number, end: number): void {
    while (signs[passed]! < end) passed++;
    if (signs[passed - 1]! >= start) return;
    while (blanks.length && blanks.at(-1)!.start >= start) blanks.pop();
    blanks.push({ start, end });
  }

  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(code); match; match = TOKEN.exec(code)) {
    const { 0: token, index } = match;
    if (token === '/') skip(PATTERN);
    else if (token === '{') open.push({ start: index + 1, isTemplate: false });
    const closed = token === '}' ? open.pop() : undefined;
    if (token === '`' || closed?.isTemplate) {
      skip(REST_OF_TEMPLATE);
      if (code[TOKEN.lastIndex - 1] === '{') open.push({ start: TOKEN.lastIndex, isTemplate: true });
    } else if (closed) blank(closed.start, index);
    else if (token[0] === '/' && token.length > 1) blank(index, TOKEN.lastIndex);
  }

  const kept = blanks.map(
    ({ start, end }, index) => code.slice(blanks[index - 1]?.end ?? 0, start) + ' '.repeat(end - start),
  );
  return kept.join('') + code.slice(blanks.at(-1)?.end ?? 0);
}
