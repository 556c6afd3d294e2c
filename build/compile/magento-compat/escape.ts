/* oxlint-disable no-control-regex -- control characters are the subject here */

/** JShrink gives every such gap in a file, even inside a literal, the white space of the first one. */
export const SIGN_GAP: RegExp = /[+-]\s+[+-]/;

// JShrink turns control characters into spaces.
const UNSAFE = /[\0-\x1f]/;
const ESCAPE_OR_UNSAFE = /\\?(\r\n|[\0-\x1f])|\\./gs;
const FIRST_IN_SIGN_GAP = /(?<=[+-])[ \n](?=[ \n]*[+-])/g;

/** The source text of a string literal or of a template's fixed part, with the same value but safe. */
export function escapeText(raw: string): string {
  if (!UNSAFE.test(raw)) return closeSignGaps(raw);
  const escaped = raw.replace(ESCAPE_OR_UNSAFE, (match, unsafe: string | undefined) => {
    if (unsafe === undefined) return match;
    if (!/[\r\n]/.test(unsafe)) return escapeCharacter(unsafe);
    // JShrink reads CR LF as two line breaks.
    return match.startsWith('\\') ? '\\\n' : '\n';
  });
  // It drops line continuations, which must not make `${` or a longer octal escape.
  return closeSignGaps(escaped.replace(/(?<=\\\n)[{\d]/g, escapeCharacter));
}

/** The text between a regular expression's slashes. JShrink ends it at any slash, even in a class. */
export function escapePattern(pattern: string): string {
  const escaped = pattern
    .replace(ESCAPE_OR_UNSAFE, (match, unsafe?: string) => (unsafe ? escapeCharacter(unsafe) : match))
    .replace(/\\.|\//gs, (match) => (match === '/' ? '\\/' : match));
  return closeSignGaps(escaped);
}

function closeSignGaps(text: string): string {
  return text.replace(FIRST_IN_SIGN_GAP, escapeCharacter);
}

function escapeCharacter(character: string): string {
  if (character === '\t') return '\\t';
  if (character === '\n') return '\\n';
  return `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
}
