import type { Span } from '../../../js/walk.ts';

/** A line of seven `=` is not enough, since that also underlines a heading in a comment. */
const MARKER = /^(?:<{7}|\|{7}|>{7})(?: .*)?$/gm;

/** The lines with git's conflict markers, in any kind of file. */
export function conflictMarkersIn(text: string): Span[] {
  return Array.from(text.matchAll(MARKER), ({ 0: line, index }) => ({
    start: index,
    end: index + line.length,
  }));
}
