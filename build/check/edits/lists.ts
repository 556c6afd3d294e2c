import type { Script } from '../../js/script.ts';
import { contains, type Span } from '../../js/walk.ts';
import type { Replacement } from '../rule.ts';
import { gapAt, insert, replace, startsLine } from './text.ts';

/** Adds to a list of elements, parameters or properties, after one of its `items` and in the same layout. */
export function addAfter(script: Script, items: Span[], item: Span, text: string): Replacement {
  const { code } = script;
  const [first, second] = items;
  const isTight = second && code.slice(first!.end, second.start) === ',';
  const gap = isTight ? '' : gapAt(code, item.start);
  const note = noteOn(script, item);
  if (!note || !startsLine(code, item.start)) return insert(item.end, `,${gap}${text}`);

  // A comment at the end of a line stays with its item.
  const rest = code.slice(item.end, note.end);
  const hasComma = code.slice(item.end, note.start).includes(',');
  const written = hasComma ? `${rest}${gap}${text},` : `,${rest}${gap}${text}`;
  return replace({ start: item.end, end: note.end }, written);
}

/** Takes one of several `items` out of its list, with a comma. Missing if that would lose or strand a comment. */
export function removeItem(script: Script, items: Span[], item: Span): Replacement | undefined {
  const index = items.indexOf(item);
  const [before, after] = [items[index - 1], items[index + 1]];
  const span = before ? { start: before.end, end: item.end } : { start: item.start, end: after!.start };
  return noteOn(script, item) || hasComment(script, span) ? undefined : replace(span, '');
}

/** The comment that follows an item on its line. */
function noteOn({ code, comments }: Script, item: Span): Span | undefined {
  const next = comments.find(({ start }) => start >= item.end);
  return next && /^[ \t]*,?[ \t]*$/.test(code.slice(item.end, next.start)) ? next : undefined;
}

export function hasComment({ comments }: Script, span: Span): boolean {
  return comments.some((comment) => contains(span, comment));
}
