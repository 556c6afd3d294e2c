import type { Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError } from '../../shared/errors.ts';
import { count } from '../../shared/wording.ts';
import { OrderLines, type Input } from '../orders.ts';
import type { Column, Dialect } from './dialect.ts';
import { readRows, type RowReader } from './records.ts';
import { timeOf, type DateOrder } from './times.ts';

/** Magento's column for the SKU of an order line. */
const LONGEST_SKU = 255;
const NO_VALUE = /^(?:NULL|\\N|#N\/A)$/;
/** A spreadsheet saves a long number so, without its last digits. */
const ROUNDED = /^\d(?:[.,]\d+)?E\+\d\d$/;
/** The box and the summary of `mysql --table`, a spreadsheet's total, and a comment. */
const NOT_DATA = /^(?:\+[-+]+|\d+ rows? in set.*|(?:grand |sub)?totals?:?|#.*)$/i;

/** Reads a file of order lines. Unless `first` is given, the file's dates must show whether day or month is first. */
export async function readCsv(file: string, first?: DateOrder): Promise<Input> {
  const reading = new Reading(file, first);
  const warnings = await readRows(file, (dialect) => reading.readerFor(dialect));
  const { lines, unclear, shown } = reading;
  if (unclear && !shown) {
    const message = `The dates do not show whether the day or the month is first, as in "${unclear.text}".`;
    const fix = 'Give --dates day-first or --dates month-first.';
    throw new BuildError({ file, line: unclear.line, message, fix });
  }
  // The dates before the one that showed it were taken to have the month first.
  if (unclear && shown === 'day') return readCsv(file, shown);
  return { orders: lines.finish(), warnings: [...warnings, ...reading.warnings()] };
}

class Reading {
  readonly lines: OrderLines = new OrderLines();
  shown: DateOrder | undefined;
  /** The first date that could be read in two ways, while nothing had shown which. */
  unclear: { text: string; line: number } | undefined;
  readonly #file: string;
  readonly #incomplete = { rows: 0, line: 0 };
  /** An order's lines mostly follow each other, with one date. */
  #last = { text: '', time: NaN };

  constructor(file: string, first: DateOrder | undefined) {
    this.#file = file;
    this.shown = first;
  }

  readerFor({ header, columns, isMysql }: Dialect): RowReader {
    return (cells, line) => {
      const valueOf = (column: Column): string => clean(cells[columns[column] ?? -1] ?? '', isMysql);
      const [order, sku] = [valueOf('order'), valueOf('sku')];
      if (!order || !sku) {
        const written = cells.find((cell) => cell.trim())?.trim();
        if (written && !NOT_DATA.test(written) && !this.#incomplete.rows++) this.#incomplete.line = line;
        return;
      }
      // Exports that are joined end to end repeat the header.
      if (sku === header[columns.sku!]!.trim() && order === header[columns.order!]!.trim()) return;
      if (/^(?:grand )?totals?:?$/i.test(order) || /^cancell?ed$/i.test(valueOf('state'))) return;

      if (cells.length > header.length && cells.slice(header.length).some((cell) => cell.trim())) {
        const message = `This row has ${cells.length} cells, and the header has ${header.length}.`;
        this.#refuse(line, message, 'Put a value that holds the separator in double quotes.');
      }
      const rounded = [order, sku].find((value) => ROUNDED.test(value));
      if (rounded) {
        const message = `"${rounded}" is a number that a spreadsheet has rounded, so its last digits are lost.`;
        this.#refuse(line, message, 'Export the orders again, and import that column as text.');
      }
      if (sku.length > LONGEST_SKU || /[\r\n]/.test(sku + order)) {
        const message = `The SKU is longer than ${LONGEST_SKU} characters, or it or the order id has a line break.`;
        this.#refuse(line, message, 'Look for a stray quote.');
      }
      this.lines.add(order, sku, this.#timeOf(valueOf('time'), line));
    };
  }

  warnings(): Diagnostic[] {
    const { rows, line } = this.#incomplete;
    const message = `Left out ${count(rows, 'row')} without an order id or a SKU. This is the first.`;
    return rows ? [{ file: this.#file, line, message }] : [];
  }

  #timeOf(text: string, line: number): number {
    if (!text || text.startsWith('0000-00-00')) return NaN;
    if (text === this.#last.text) return this.#last.time;
    let time = timeOf(text, this.shown ?? 'month');
    if (!this.shown && /^\d\d?[-/]/.test(text)) {
      const dayFirst = timeOf(text, 'day');
      if (Number.isNaN(time)) [this.shown, time] = ['day', dayFirst];
      else if (Number.isNaN(dayFirst)) this.shown = 'month';
      else if (dayFirst !== time) this.unclear ??= { text, line };
    }
    if (Number.isNaN(time)) {
      const message = `"${text.slice(0, 40)}" is not a date, or is not written as the others are.`;
      this.#refuse(line, message, 'Write dates as 2024-01-31 14:05:00.');
    }
    this.#last = { text, time };
    return time;
  }

  #refuse(line: number, message: string, fix: string): never {
    throw new BuildError({ file: this.#file, line, message, fix });
  }
}

/** Without padding, a spreadsheet's `="0012"` or `'0012` for text, and the escapes of `mysql`. */
function clean(cell: string, isMysql: boolean): string {
  const value = (cell.endsWith('\0') ? cell.slice(0, cell.indexOf('\0')) : cell).trim();
  if (NO_VALUE.test(value)) return '';
  if (isMysql && value.includes('\\'))
    return value.replace(/\\([\\t])/g, (_, each) => (each === 't' ? '\t' : each));
  if (value.endsWith('"') && /^=?"[^"]*"$/.test(value)) return value.slice(value.indexOf('"') + 1, -1).trim();
  return value[0] === "'" && /^'\d+$/.test(value) ? value.slice(1) : value;
}
