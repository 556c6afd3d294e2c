import { positionAt } from '../shared/diagnostic.ts';
import type { Range, Report } from './rule.ts';

/** The lines and columns of a report's span in `text`. Without a span, those of its line without the indentation. */
export function rangeOf(text: string, { span, line = 1 }: Pick<Report, 'span' | 'line'>): Range {
  if (span) {
    const end = positionAt(text, span.end);
    return { ...positionAt(text, span.start), endLine: end.line, endColumn: end.column };
  }
  const written = text.split(/\r\n?|\n/, line)[line - 1]?.trimEnd() ?? '';
  const column = written.length - written.trimStart().length + 1;
  return { line, column, endLine: line, endColumn: written.length + 1 };
}
