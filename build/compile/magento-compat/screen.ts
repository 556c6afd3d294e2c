/* oxlint-disable no-control-regex -- control characters are among the hazards */
import { SIGN_GAP } from './escape.ts';

const PLAIN_PHRASE = /(?:\$t|\$\.mage\.__|_\.i18n)\("[^"\\\n+$]+"\)/g;
const OTHER_PHRASE = /\$t\b(?!,|\) \{|\s*=|\.)|\.__\b|i18n|translate(?: args)?=/;

const STRING = /"[^"\\\0-\x1f]*(?:\\[ -~][^"\\\0-\x1f]*)*"|'[^'\\\0-\x1f]*(?:\\[ -~][^'\\\0-\x1f]*)*'/;
const FLAT_TEMPLATE = /`[^`\\$\0-\x1f]*(?:(?:\$\{[\w$.]+\}|\$(?!\{)|\n)[^`\\$\0-\x1f]*)*`/;
const COMMENT = /(?<![\w$/])(?:\/\/.*(?=\n|$)|\/\*[^]*?\*\/)/;
const PLAIN_TOKEN = new RegExp([STRING, FLAT_TEMPLATE, COMMENT].map(({ source }) => source).join('|'), 'g');

/** In what is left: a slash, a harder literal, an unusual character, or a space or comment that matters. */
const SUSPECT = /[^\t\n -~]|[/`\\"']|\d\s+\.|\d\.\s|<\s*!|-->|^#/;
/** A line break that might stand for a semicolon. JShrink keeps it between a word or bracket and a word. */
const FRAGILE_LINE_BREAK = /[^\s\w${}[\](),;:][\t ]*\n\s*[^\s}\])]|[\w$}\])][\t ]*\n\s*[^\s\w$}\])]/;

/**
 * Whether the text alone shows that a script needs no rewriting. Most compiled files pass, and parsing
 * one costs many times more. False means only that it has to be parsed.
 */
export function isPlainlySafe(code: string): boolean {
  if (SIGN_GAP.test(code)) return false;
  if (OTHER_PHRASE.test(code.replace(PLAIN_PHRASE, ''))) return false;

  // The first slash or backtick that is not understood stays in, so a misreading after it does no harm.
  const rest = code.replace(PLAIN_TOKEN, (token, offset: number) => {
    if (!token.startsWith('/')) return '@';
    if (token.includes('_super')) return token;
    // JShrink removes a comment with its line breaks, which matters unless it starts a line anyway.
    if (!/[\n\r\u2028\u2029]/.test(token)) return ' ';
    return code.slice(code.lastIndexOf('\n', offset) + 1, offset).trim() === '' ? ' ' : token;
  });
  return !SUSPECT.test(rest) && !SIGN_GAP.test(rest) && !FRAGILE_LINE_BREAK.test(rest);
}
