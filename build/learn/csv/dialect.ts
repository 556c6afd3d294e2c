import type { Options } from 'csv-parse';
import { CsvError, parse } from 'csv-parse/sync';
import { BuildError, unless } from '../../shared/errors.ts';
import { columnsIn, type Columns } from './columns.ts';

/** How a file is written, as its header shows. */
export interface Dialect {
  options: Options;
  /** How many lines there are up to the header, and with it. */
  headerLines: number;
  /** The header's cells. */
  header: string[];
  columns: Columns;
  /** `mysql` ends cells with tabs, quotes nothing, and writes a tab in a value as `\t`. */
  isMysql: boolean;
}

const DELIMITERS = [',', ';', '\t', '|'];
/** A spreadsheet may have a title and empty rows above the header. */
const MOST_LINES_ABOVE = 50;

/** Finds the header among a file's first lines. */
export function dialectOf(file: string, start: string): Dialect {
  const lines = start.split(/\r\n?|\n/, MOST_LINES_ABOVE);
  for (const [index, line] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const options: Options = { delimiter, relax_quotes: true, relax_column_count: true };
      const header = cellsOf(line, options);
      const columns = columnsIn(file, header, index + 1);
      if (columns.order === undefined || columns.sku === undefined) continue;
      // `mysql --table` draws a box, and quotes nothing.
      const isBoxed = delimiter === '|' && line.startsWith('|');
      const isMysql = delimiter === '\t' && !/(?:^|\t)"[^\t]*"(?:\t|$)/m.test(start);
      if (isBoxed || isMysql) options.quote = false;
      return { options, headerLines: index + 1, header, columns, isMysql };
    }
  }
  const first = lines.find((line) => line.trim());
  const isWorkbook = ['PK\x03', '\u00d0\u00cf'].some((mark) => start.startsWith(mark));
  throw new BuildError({
    file,
    message: isWorkbook
      ? 'This is a workbook or an archive, and not a text file.'
      : first === undefined
        ? 'The file is empty.'
        : `No header names the columns order_id and sku. The file starts with ${JSON.stringify(first.slice(0, 80))}.`,
    fix: 'Save the order lines as CSV, under the header order_id,sku,created_at.',
  });
}

function cellsOf(line: string, options: Options): string[] {
  return unless([(error) => error instanceof CsvError], () => parse(line, options)[0]) ?? [];
}
