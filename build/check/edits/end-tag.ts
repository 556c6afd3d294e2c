import type { Span } from '../../js/walk.ts';
import { hasHole, tokensOf, type HtmlToken } from '../../store/one-file/markup/index.ts';
import type { Replacement } from '../rule.ts';
import { replace, startsLine, offer, type Repair } from './text.ts';

/** These edits give a self-closed tag of `html` its end tag. */
export function closeTag(html: string, { name, text }: HtmlToken, edits: Replacement[] | undefined): Repair {
  if (hasHole(name.toUpperCase())) return {};
  const alike = tokensOf(html).filter((token) => token.name === name && !token.isSelfClosed);
  // With an end tag to spare, the element may be meant to stay open. The slash may also end a value without quotes.
  const hasEndTag = alike.filter(({ kind }) => kind === 'end').length * 2 > alike.length;
  const isSure = !hasEndTag && !/=\s*[^\s'"]*\/>$/.test(text);
  return isSure ? { edits } : offer(`Give "${name}" an end tag`, edits);
}

/** For the `/>` that ends at an offset of `text`. */
export function endTagFor(text: string, end: number, tag: HtmlToken): Replacement {
  let start = end - 2;
  if (!startsLine(text, start)) while (/[ \t]/.test(text[start - 1]!)) start--;
  return replace({ start, end }, `></${tag.text.slice(1, tag.name.length + 1)}>`);
}

/** Quotes and escapes shift the offsets of the `html` that a script gives, so it counts each `/>`. */
export function endTagInScript(
  code: string,
  given: Span,
  html: string,
  tag: HtmlToken,
): Replacement[] | undefined {
  const written = [...code.slice(given.start, given.end).matchAll(/\/>/g)];
  const printed = [...html.matchAll(/\/>/g)];
  const found = written[printed.findIndex(({ index }) => index + 2 === tag.offset + tag.text.length)];
  const end = found && written.length === printed.length && given.start + found.index + 2;
  return end && code[end - 3] !== '\\' ? [endTagFor(code, end, tag)] : undefined;
}
