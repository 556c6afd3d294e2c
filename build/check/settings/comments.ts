import { IGNORE, ignoresAmong, withBlanks, type IgnoreComment } from '../../js/ignore-comments.ts';
import { parseInline } from '../../js/script.ts';
import type { Span } from '../../js/walk.ts';
import { blocksOf } from '../../php/tokens.ts';
import { perText } from '../../store/files/index.ts';
import type { View } from '../../store/model.ts';
import { parsePhpTemplate, RAW_TEXT, tokensOf } from '../../store/one-file/markup/index.ts';
import { shiftedBy } from '../../store/one-file/scripts/index.ts';

/** The `magemix-ignore` comments of any kind of file. */
export const ignoresIn: (view: View, file: string) => IgnoreComment[] = perText(ignoresInText);

export function ignoresInText(text: string, file: string): IgnoreComment[] {
  if (!text.includes(IGNORE)) return [];
  if (file.endsWith('.js')) return ignoresAmong(text, commentsInScript(text));
  if (file.endsWith('.php')) return ignoresAmong(text, commentsInPhp(text));

  const { comments, closed } = file.endsWith('.xml') ? readXml(text) : readTemplate(text);
  return ignoresAmong(text, comments).map(({ covers: { start, end }, ...comment }) => {
    const ends = closed.filter((part) => part.start >= start && part.start < end).map((part) => part.end - 1);
    return { ...comment, covers: { start, end: ends.reduce((a, b) => Math.max(a, b), end) } };
  });
}

interface Markup {
  comments: Span[];
  /** The parts that cannot hold a comment, such as a tag. A comment that covers the start of one covers all of it. */
  closed: Span[];
}

function commentsInPhp(text: string): Span[] {
  return blocksOf(text).flatMap(({ comments }) => comments);
}

/** Of a script that does not parse, those before the error. */
function commentsInScript(code: string): Span[] {
  return parseInline(code)?.comments ?? [];
}

/** A file that is not well-formed has comments too. No attribute may hold a `<`, so only CDATA can hide one. */
function readXml(text: string): Markup {
  const parts = text.matchAll(
    /(<!--[^]*?(?:-->|$))|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\w(?:"[^"<]*"|'[^'<]*'|[^<>"'])*/g,
  );
  const { comments = [], closed = [] } = Object.groupBy(parts, ([, comment]) =>
    comment ? 'comments' : 'closed',
  );
  const toSpan = (found: RegExpExecArray): Span => spanAt(found.index, found[0]);
  return { comments: comments.map(toSpan), closed: closed.map(toSpan) };
}

function readTemplate(text: string): Markup {
  const { php, scripts } = parsePhpTemplate(text);
  const blocks = php.map(({ start, text: code }) => spanAt(start, code));
  const parts = [
    readHtml(withBlanks(text, blocks), 0),
    { comments: commentsInPhp(text), closed: [] },
    ...scripts.map(({ kind, start, code, tag }): Markup => {
      if (kind === 'script') return { comments: commentsInScript(code).map(shiftedBy(start)), closed: [] };
      if (kind === 'other') return readHtml(code, start);
      return { comments: [], closed: [{ start: tag?.start ?? start - 1, end: start + code.length }] };
    }),
  ];
  return { comments: parts.flatMap((each) => each.comments), closed: parts.flatMap((each) => each.closed) };
}

/** The comments are in the gaps between the tokens, and so is the content of an element such as `script`. */
function readHtml(html: string, offset: number): Markup {
  const tokens = tokensOf(html);
  const spans = tokens.map((token) => spanAt(token.offset, token.text));
  const contents = tokens.flatMap(({ kind, name }, index) =>
    kind === 'start' && RAW_TEXT.has(name)
      ? { start: spans[index]!.end, end: spans[index + 1]?.start ?? html.length }
      : [],
  );
  const comments = withBlanks(html, [...spans, ...contents]).matchAll(/<!--[^]*?(?:-->|$)/g);
  return {
    comments: Array.from(comments, (found) => spanAt(offset + found.index, found[0])),
    closed: spans.filter((_, index) => tokens[index]!.kind !== 'text').map(shiftedBy(offset)),
  };
}

function spanAt(start: number, text: string): Span {
  return { start, end: start + text.length };
}
