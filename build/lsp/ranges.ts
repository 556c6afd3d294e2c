import type { Position, Range } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { rangeOf } from '../check/range.ts';
import type { Span } from '../js/walk.ts';
import type { Place } from '../shared/diagnostic.ts';

/** An editor may send a byte-order mark, which the store's offsets and columns do not count. */
function markIn(document: TextDocument): number {
  return document.getText().startsWith('\ufeff') ? 1 : 0;
}

export function offsetAt(document: TextDocument, position: Position): number {
  return Math.max(document.offsetAt(position) - markIn(document), 0);
}

export function rangeOfSpan(document: TextDocument, { start, end }: Span): Range {
  const mark = markIn(document);
  return { start: document.positionAt(start + mark), end: document.positionAt(end + mark) };
}

/** A place without an end gets the word at its column, or else its whole line. */
export function rangeOfPlace(document: TextDocument, place: Place): Range {
  const mark = markIn(document);
  const { line, column, endLine, endColumn } = place.endLine
    ? place
    : rangeOf(document.getText().slice(mark), place);
  const at = (row = 1, character = 1): Position => ({
    line: row - 1,
    character: character - 1 + (row === 1 ? mark : 0),
  });
  return { start: at(line, column), end: at(endLine, endColumn) };
}
