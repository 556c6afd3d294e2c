import { CsvError, parse } from 'csv-parse';
import { createReadStream, statSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError, UsageError } from '../../shared/errors.ts';
import { encodingOf, type Encoding } from '../../shared/text-file.ts';
import { dialectOf, type Dialect } from './dialect.ts';

/** Gets each row below the header, with its line. */
export type RowReader = (cells: string[], line: number) => void;

const LARGEST_FILE = 2e9;
const LONGEST_ROW = 1e6;
/** A spreadsheet may fill each row with empty cells up to its width. */
const MOST_SPARE_CELLS = 16_384;
const START_BYTES = 65_536;

/** Streams the rows of a CSV file, in whichever encoding and dialect it was saved. */
export async function readRows(
  file: string,
  readerFor: (dialect: Dialect) => RowReader,
): Promise<Diagnostic[]> {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new UsageError(`${file} ${stats ? 'is not a file' : 'does not exist'}.`);
  if (stats.size > LARGEST_FILE) throw new UsageError(`${file} is over the limit of 2 GB.`);

  const start = Buffer.concat(await createReadStream(file, { end: START_BYTES - 1 }).toArray());
  const seen = encodingOf(start.subarray(0, 4));
  const encoding = seen.startsWith('utf-16') ? seen : (await isAllUtf8(file)) ? 'utf-8' : 'windows-1252';
  const dialect = dialectOf(file, new TextDecoder(encoding).decode(start, { stream: true }));
  const readRow = readerFor(dialect);

  const mostCells = dialect.header.length + MOST_SPARE_CELLS;
  const parser = parse({
    ...dialect.options,
    // The parser is slow on each row that is not as wide as its first, so a title must not be the first.
    from_line: dialect.headerLines,
    record_delimiter: ['\r\n', '\n', '\r'],
    max_record_size: LONGEST_ROW,
    // Separators do not count towards a row's size. From this cell on they are text, and so they do.
    ignore_last_delimiters: mostCells + 1,
  });
  let line = dialect.headerLines;
  parser.on('data', (cells: string[]) => {
    try {
      if (cells.length > mostCells) {
        const message = `This row has more than ${mostCells} cells.`;
        throw new BuildError({ file, line, message, fix: 'Remove the row, or save the file as CSV again.' });
      }
      if (line > dialect.headerLines) readRow(cells, line);
      line++;
      for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    } catch (error) {
      parser.destroy(error as Error);
    }
  });
  await pipeline(textOf(file, encoding), parser).catch((error: unknown) => {
    if (!(error instanceof CsvError)) throw error;
    const message = 'A quote opens in this row, and does not close, or the row is longer than 1 MB.';
    throw new BuildError({ file, line, message, fix: 'Close the quote, or save the file as CSV again.' });
  });

  const message = 'This file is not UTF-8, so it was read as Windows-1252. Some SKUs may be wrong.';
  return encoding === 'windows-1252' ? [{ file, message, fix: 'Save it as UTF-8.' }] : [];
}

async function* textOf(file: string, encoding: Encoding): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  for await (const bytes of createReadStream(file)) yield decoder.decode(bytes, { stream: true });
}

async function isAllUtf8(file: string): Promise<boolean> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for await (const bytes of createReadStream(file)) decoder.decode(bytes, { stream: true });
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}
