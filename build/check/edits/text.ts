import type { Span } from '../../js/walk.ts';
import type { Replacement, Report } from '../rule.ts';

/** What a report says of its repair. */
export type Repair = Pick<Report, 'edits' | 'suggestions'>;

/** A repair that needs judgement. There is none without edits. */
export function offer(title: string, edits: Replacement[] | undefined): Repair {
  return edits ? { suggestions: [{ title, edits }] } : {};
}

export function insert(offset: number, text: string): Replacement {
  return { start: offset, end: offset, text };
}

export function replace({ start, end }: Span, text: string): Replacement {
  return { start, end, text };
}

export function lineStartAt(text: string, offset: number): number {
  while (offset > 0 && !/[\r\n]/.test(text[offset - 1]!)) offset--;
  return offset;
}

/** The indentation of the line that has an offset. */
export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset)))![0];
}

export function startsLine(text: string, offset: number): boolean {
  return !text.slice(lineStartAt(text, offset), offset).trim();
}

/** The line break that the file has near an offset, and the indentation of that line. */
export function newLineAt(text: string, offset: number): string {
  const before = text.slice(0, lineStartAt(text, offset)).slice(-2);
  const [lineBreak = '\n'] = /\r\n|[\r\n]$/.exec(before) ?? /\r\n?|\n/.exec(text) ?? [];
  return lineBreak + indentAt(text, offset);
}

/** What parts the thing at an offset from a new neighbour: a line break if it has a line of its own, else a space. */
export function gapAt(text: string, offset: number): string {
  return startsLine(text, offset) ? newLineAt(text, offset) : ' ';
}

/** A string in the quotes of the one at an offset, or else in those that the script has first. */
export function quoteLike(code: string, offset: number, value: string): string {
  const [mark = "'"] = /^['"]/.exec(code.charAt(offset)) ?? /['"]/.exec(code) ?? [];
  return mark + value.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`) + mark;
}

/** One step of a script's indentation. A space alone is the margin of a comment. */
export function indentUnitOf(code: string): string {
  return /^(?:\t| {2,4})/m.exec(code)?.[0] ?? '    ';
}
