import { ruleOf } from '../check/known-rules.ts';
import type { Replacement } from '../check/rule.ts';
import { ignoresInText } from '../check/settings/comments.ts';
import { IGNORE, ignoresInSource } from '../js/ignore-comments.ts';
import { positionAt } from '../shared/diagnostic.ts';
import { parsePhpTemplate } from '../store/one-file/markup/index.ts';

/** No comment has an effect on these. */
const NEVER_SILENCED = ['internal-error', 'ignore-invalid', 'ignore-unused'];

/** What has to stay at the very start of a file. */
const OPENER = /^(?:<\?xml[^>]*>|<\?php\b|#!.*)/;

/** More than one, as an attribute's value may hold tags too. */
const NEAREST_TAGS = 8;

/**
 * The comment that silences a rule at an offset. Each candidate is put into the text and read back as the checker reads
 * it, so one that would land in a string, a tag or JSON is not offered.
 */
export function ignoreComment(
  file: string,
  text: string,
  code: string,
  offset: number,
): Replacement | undefined {
  if (!ruleOf(code) || NEVER_SILENCED.includes(code)) return undefined;
  const lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const words = `${IGNORE} ${code}`;

  function tryAt(start: number, comment: string): Replacement | undefined {
    const rest = text.slice(start);
    const isMidLine = start > 0 && !/[\r\n]/.test(text[start - 1]!);
    const added = isMidLine
      ? lineBreak + comment + (/^[ \t]*[\r\n]/.test(rest) ? '' : lineBreak)
      : /^[ \t]*/.exec(rest)![0] + comment + lineBreak;
    const edited = text.slice(0, start) + added + rest;
    // A finding about the whole file stays on the first line.
    const moved = offset < start ? offset : offset + added.length;
    const works = (file.endsWith('.ts') ? ignoresInSource(edited) : ignoresInText(edited, file)).some(
      ({ span, covers }) =>
        span.start === start + added.indexOf(IGNORE) && covers.start <= moved && moved <= covers.end,
    );
    return works ? { start, end: start, text: added } : undefined;
  }

  function tryMarkupAt(start: number): Replacement | undefined {
    const plain = isInValue(file, text, start) ? undefined : tryAt(start, `<!-- ${words} -->`);
    // A comment of PHP's is not sent to the shopper.
    return plain && file.endsWith('.phtml') ? tryAt(start, `<?php /* ${words} */ ?>`) : plain;
  }

  const opener = OPENER.exec(text)?.[0].length ?? 0;
  const lineStartAt = (at: number): number => Math.max(opener, at - positionAt(text, at).column + 1);
  const own = lineStartAt(offset);
  const inCode = tryAt(own, `// ${words}`);
  if (inCode || /\.[jt]s$/.test(file)) return inCode;

  // A tag or JSON cannot hold a comment, but one above its first line covers all of it.
  const tags = Array.from(text.slice(0, own).matchAll(/<(?:[a-z]|!--)/gi), ({ index }) => index);
  const script = parsePhpTemplate(text).scripts.findLast(({ start }) => start <= offset)?.tag?.start ?? [];
  const starts = new Set([own, ...[...tags.slice(-NEAREST_TAGS).reverse(), script].flat().map(lineStartAt)]);
  return starts.values().map(tryMarkupAt).find(Boolean);
}

/** Whether a comment at the start of a line would become part of an XML element's value, or of JSON. */
function isInValue(file: string, text: string, offset: number): boolean {
  if (file.endsWith('.xml')) return !/^\s*<(?:\w|!--)/.test(text.slice(offset));
  return parsePhpTemplate(text).scripts.some(
    ({ start, code }) => start <= offset && offset <= start + code.length && /^\s*[[{]/.test(code),
  );
}
