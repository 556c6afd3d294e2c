import { positionAt } from '../shared/diagnostic.ts';
import type { Range } from './finding.ts';
import type { Report } from './rule.ts';

/** What a parser points at: a tag, a word or one other character. */
const TOKEN = /^(?:<[^\s<>]*>?|\w+|.?)/;

/** The lines and columns of a report's span in `text`. Else of the token at its column, or of its line without the indentation. */
export function rangeOf(
  text: string,
  { span, line = 1, column }: Pick<Report, 'span' | 'line' | 'column'>,
): Range {
  if (span) {
    const end = positionAt(text, span.end);
    return { ...positionAt(text, span.start), endLine: end.line, endColumn: end.column };
  }
  const written = text.split(/\r\n?|\n/, line)[line - 1]?.trimEnd() ?? '';
  const token = column && TOKEN.exec(written.slice(column - 1))![0];
  if (token) return { line, column, endLine: line, endColumn: column + token.length };
  const indent = written.length - written.trimStart().length;
  return { line, column: indent + 1, endLine: line, endColumn: written.length + 1 };
}
