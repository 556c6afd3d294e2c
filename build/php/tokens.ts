export interface Token {
  kind: 'string' | 'number' | 'name' | 'variable' | 'symbol';
  /** For a string, its value. */
  text: string;
  offset: number;
}

const TOKEN = new RegExp(
  [
    String.raw`(\s+|/\*[^]*?(?:\*/|$)|(?://|#)[^\r\n]*?(?=\?>|[\r\n]|$))`,
    String.raw`('[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*")`,
    // A merge marker, which would pass for the start of a heredoc.
    String.raw`[<=>]{7}`,
    String.raw`<<<[ \t]*["']?(\w+)["']?\r?\n([^]*?)(?:(?<=\n)[ \t]*\3\b|$)`,
    String.raw`(\d[\d_]*(?:\.\d+)?)`,
    String.raw`(\$?[\\A-Za-z_\x80-\uffff][\\\w\x80-\uffff]*)`,
    String.raw`\?>[^]*?(?:<\?(?:php)?|$)|=>|::|->|[=!]==?|[^]`,
  ].join('|'),
  'y',
);

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** PHP's tokens, without comments or what is outside its tags. */
export function tokenise(source: string): Token[] {
  const tokens: Token[] = [];
  const opening = /<\?(?:php)?/i.exec(source);
  if (!opening) return tokens;

  TOKEN.lastIndex = opening.index + opening[0].length;
  for (let match = TOKEN.exec(source); match; match = TOKEN.exec(source)) {
    if (match[1]) continue;
    const { 0: text, 2: quoted, 4: heredoc, 5: number, 6: name, index: offset } = match;
    if (quoted) tokens.push({ kind: 'string', text: unquote(quoted), offset });
    else if (heredoc !== undefined) tokens.push({ kind: 'string', text: heredoc.trim(), offset });
    else if (number) tokens.push({ kind: 'number', text, offset });
    else if (name) tokens.push({ kind: name[0] === '$' ? 'variable' : 'name', text, offset });
    else tokens.push({ kind: 'symbol', text: text.startsWith('?>') ? ';' : text, offset });
  }
  return tokens;
}

function unquote(quoted: string): string {
  const escape = quoted[0] === "'" ? /\\([\\'])/g : /\\([\\"$nrt])/g;
  return quoted.slice(1, -1).replace(escape, (_, letter: string) => ESCAPES[letter] ?? letter);
}

/** Where the comments are, in a file or a block that has one opening tag. */
export function commentsInPhp(source: string): { start: number; end: number }[] {
  const comments: { start: number; end: number }[] = [];
  TOKEN.lastIndex = source.indexOf('<?') + '<?'.length;
  for (let match = TOKEN.exec(source); match; match = TOKEN.exec(source)) {
    if (match[1]?.trim()) comments.push({ start: TOKEN.lastIndex - match[1].length, end: TOKEN.lastIndex });
  }
  return comments;
}
