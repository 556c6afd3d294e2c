import { lineFinder } from '../../../shared/diagnostic.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';

/** What stands for a value that PHP prints. Padded with `_`, it is valid in a name and in a string. */
export const HOLE = '$PHP';

/** A `.phtml` file, or any other markup, as far as it can be told without running PHP. */
export interface PhpTemplate {
  /** As long as the file. What PHP prints is a `HOLE`. Other PHP, and HTML comments, are spaces. */
  markup: string;
  php: PhpBlock[];
  scripts: InlineScript[];
  lineAt(offset: number): number;
}

export interface PhpBlock {
  start: number;
  /** With its tags. */
  text: string;
  prints: boolean;
}

export interface InlineScript {
  /** By its `type`: JavaScript, `text/x-magento-init`, or anything else. */
  kind: 'script' | 'init' | 'other';
  /** Where its `<script` is, and the attributes there. Missing for a heredoc that `renderTag` prints. */
  tag?: { start: number; attributes: string };
  /** A heredoc that PHP may join to other text. */
  isFragment?: boolean;
  /** The offset of `code` in the file. */
  start: number;
  /** With PHP put out of the way as in `markup`, so both branches of an `if` are there. */
  code: string;
}

const PHP_TOKEN =
  /\?>|\/\*[^]*?(?:\*\/|$)|(?:\/\/|#)(?:(?!\?>).)*|'[^'\\]*(?:\\[^][^'\\]*)*'?|"[^"\\]*(?:\\[^][^"\\]*)*"?|<<<[ \t]*(['"]?)(\w+)\1\r?\n([^]*?)(?:(?<=\n)[ \t]*\2\b|$)/g;
/** Without short_open_tag, a bare `<?` is text, as in a script's pattern. So it must print, or be closed before the next. */
const OPENING = /<\?(?:php\b|=|(?!xml)(?=\s*(?:echo|print)\b|(?:(?!<\?)[^])*?\?>))/gi;
const PRINTS = /^<\?=|(?<![\w$>])(?:echo|print|v?printf|(?:include|require)(?:_once)?)\b/i;
const SCRIPT_OR_COMMENT = /<!--[^]*?(?:-->|$)|<script\b([^<>]*)>([^]*?)(?:<\/script|$)/gi;
const RENDER_TAG = /renderTag\s*\(\s*['"]script['"]\s*,\s*(\[[^\]]{0,500})?/g;
const VARIABLE = /\\[\\$]|\{\$[^{}]*\}|\$[A-Za-z_]\w*(?:->\w+|\[\w+\])?/g;

export const readPhpTemplate: (view: View, file: string) => PhpTemplate = perView((view, file) =>
  parsePhpTemplate(textOf(view, file)),
);

export function parsePhpTemplate(text: string): PhpTemplate {
  const { php, heredocs } = findPhp(text);
  const parts: string[] = [];
  let end = 0;
  for (const { start, text: code, prints } of php) {
    parts.push(text.slice(end, start), prints ? holeOf(code.length) : ' '.repeat(code.length));
    end = start + code.length;
  }

  const scripts = printedAmong(heredocs, text);
  const withComments = parts.join('') + text.slice(end);
  const markup = withComments.replace(SCRIPT_OR_COMMENT, (whole, attributes, code, start: number) => {
    if (attributes === undefined) return /^<!--\s*\/?ko\b/.test(whole) ? whole : ' '.repeat(whole.length);
    const tag = { start, attributes };
    scripts.push({ kind: kindOf(attributes), tag, start: start + `<script${attributes}>`.length, code });
    return whole;
  });
  return { markup, php, scripts: scripts.sort((a, b) => a.start - b.start), lineAt: lineFinder(text) };
}

function findPhp(text: string): { php: PhpBlock[]; heredocs: InlineScript[] } {
  const php: PhpBlock[] = [];
  const heredocs: InlineScript[] = [];
  const opening = new RegExp(OPENING);
  for (let open = opening.exec(text); open; open = opening.exec(text)) {
    let bare = '';
    let from = open.index;
    PHP_TOKEN.lastIndex = opening.lastIndex;
    let token = PHP_TOKEN.exec(text);
    for (; token && token[0] !== '?>'; token = PHP_TOKEN.exec(text)) {
      bare += text.slice(from, token.index);
      from = PHP_TOKEN.lastIndex;
      const { 1: quote, 3: body } = token;
      if (body === undefined || /^\s*</.test(body)) continue;
      const code = quote === "'" ? body : body.replace(VARIABLE, withoutVariable);
      heredocs.push({ kind: 'script', start: text.indexOf('\n', token.index) + 1, code });
    }
    const end = token ? PHP_TOKEN.lastIndex : text.length;
    const prints = PRINTS.test(bare + text.slice(from, end));
    php.push({ start: open.index, text: text.slice(open.index, end), prints });
    opening.lastIndex = end;
  }
  return { php, heredocs };
}

/** The heredocs that become scripts. Each takes its kind from the call that prints it, which is the next or else the last. */
function printedAmong(heredocs: InlineScript[], text: string): InlineScript[] {
  if (!heredocs.length) return [];
  const calls = [...text.matchAll(RENDER_TAG)];
  const isFragment = heredocs.length > calls.length || /\.=|\.\s*<<<|\n\s*\w+\s*\n?\s*\.\s*[$'"]/.test(text);
  return heredocs.flatMap((heredoc) => {
    const call = calls.find(({ index }) => index > heredoc.start) ?? calls.at(-1);
    if (!call && !/^\s*require\s*\(/.test(heredoc.code)) return [];
    const kind = kindOf(call?.[1]?.replace(/['"]type['"]\s*=>/, ' type=') ?? '');
    return { ...heredoc, kind, isFragment };
  });
}

function withoutVariable(found: string): string {
  if (found === '\\$') return ' $';
  return found === '\\\\' ? found : holeOf(found.length);
}

function holeOf(length: number): string {
  return HOLE.padEnd(length, '_').slice(0, length);
}

/** Whether PHP prints some of this text. A short variable's hole is cut short. */
export function hasHole(text: string): boolean {
  return /\$P(?:H|\b)/.test(text);
}

function kindOf(attributes: string): InlineScript['kind'] {
  const type = /(?:^|\s)type\s*=\s*['"]?([^\s'"]*)/i.exec(attributes)?.[1]?.toLowerCase();
  if (!type || /^(?:text|application)\/(?:x-)?(?:java|ecma)script$/.test(type)) return 'script';
  return type === 'text/x-magento-init' ? 'init' : 'other';
}
