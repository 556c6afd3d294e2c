export interface Token {
  kind: 'string' | 'number' | 'name' | 'variable' | 'symbol';
  /** For a string, its value. */
  text: string;
  offset: number;
  /** For a string: where it is written, between its quotes or its heredoc's labels. */
  body?: StringBody;
}

export interface StringBody {
  start: number;
  end: number;
  form: "'" | '"' | 'heredoc' | 'nowdoc';
}

/** From an opening tag to the end of its closing tag, or of the file. */
export interface Block {
  start: number;
  end: number;
  /** Without comments. `<?=` is `echo`, and `?>` is `;`. */
  tokens: Token[];
  comments: { start: number; end: number }[];
}

/**
 * Without short_open_tag, a bare `<?` is text, as in a script's pattern. So it must start the file, print, or be closed
 * before the next.
 */
const OPENING = /<\?(?:php\b|=|(?!xml)(?:(?<=^\s*<\?)|(?=\s*(?:echo|print)\b|(?:(?!<\?)[^])*?\?>)))/gi;

const TOKEN = new RegExp(
  String.raw`\s*(?:${[
    String.raw`(/\*[^]*?(?:\*/|$)|(?://|#)[^\r\n]*?(?=\?>|[\r\n]|$))`,
    String.raw`('[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*")`,
    String.raw`(<<<[ \t]*["']?(\w+)["']?(?:\r\n?|\n))([^]*?)((?<=[\r\n])[ \t]*\4\b|$)`,
    String.raw`(\d[\d_]*(?:\.\d+)?)`,
    String.raw`(\$?[\\A-Za-z_\x80-\uffff][\\\w\x80-\uffff]*)`,
    // The first is a merge marker, which would pass for the start of a heredoc.
    String.raw`([<=>]{7}|\?>|=>|::|->|\.=|[=!]==?|\S)`,
  ].join('|')})`,
  'y',
);

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

export function blocksOf(source: string): Block[] {
  const blocks: Block[] = [];
  OPENING.lastIndex = 0;
  for (let opening = OPENING.exec(source); opening; opening = OPENING.exec(source)) {
    const { 0: tag, index: start } = opening;
    const tokens: Token[] = tag === '<?=' ? [{ kind: 'name', text: 'echo', offset: start }] : [];
    const comments: Block['comments'] = [];
    TOKEN.lastIndex = OPENING.lastIndex;
    let match = TOKEN.exec(source);
    for (; match; match = TOKEN.exec(source)) {
      if (match[1]) comments.push({ start: TOKEN.lastIndex - match[1].length, end: TOKEN.lastIndex });
      else tokens.push(tokenOf(match, TOKEN.lastIndex));
      if (match[9] === '?>') break;
    }
    OPENING.lastIndex = match ? TOKEN.lastIndex : source.length;
    blocks.push({ start, end: OPENING.lastIndex, tokens, comments });
  }
  return blocks;
}

/** PHP's tokens, without comments or what is outside its tags. */
export function tokenise(source: string): Token[] {
  return blocksOf(source).flatMap(({ tokens }) => tokens);
}

function tokenOf(match: RegExpExecArray, end: number): Token {
  const { 2: quoted, 3: label, 5: heredoc = '', 6: closing = '', 7: number, 8: name, 9: symbol = '' } = match;
  if (quoted) {
    const offset = end - quoted.length;
    const body = { start: offset + 1, end: end - 1, form: quoted[0] as '"' | "'" };
    return { kind: 'string', text: unescape(quoted.slice(1, -1), body.form), offset, body };
  }
  if (label) {
    const start = end - closing.length - heredoc.length;
    const form = label.includes("'") ? 'nowdoc' : 'heredoc';
    const body: StringBody = { start, end: start + heredoc.length, form };
    return { kind: 'string', text: heredoc.trim(), offset: start - label.length, body };
  }
  if (number) return { kind: 'number', text: number, offset: end - number.length };
  if (name) return { kind: name[0] === '$' ? 'variable' : 'name', text: name, offset: end - name.length };
  return { kind: 'symbol', text: symbol === '?>' ? ';' : symbol, offset: end - symbol.length };
}

const ESCAPED = { "'": /\\([\\'])/g, '"': /\\([\\"$nrt])/g, heredoc: /\\([\\$nrt])/g };

/** What a part of a string's body stands for. */
export function unescape(written: string, form: StringBody['form']): string {
  if (form === 'nowdoc' || !written.includes('\\')) return written;
  return written.replace(ESCAPED[form], (_, letter: string) => ESCAPES[letter] ?? letter);
}

/** 1 for a token that opens a bracket, -1 for one that closes it, else 0. */
export function nestingOf({ kind, text }: Token): number {
  return kind === 'symbol' ? Number('([{'.includes(text)) - Number(')]}'.includes(text)) : 0;
}
