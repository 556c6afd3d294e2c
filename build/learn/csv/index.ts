import type { Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError } from '../../shared/errors.ts';
import { count } from '../../shared/wording.ts';
import { OrderLines, type Input } from '../orders.ts';
import type { DateOrder } from '../times/dates.ts';
import { Times } from '../times/index.ts';
import type { Column } from './columns.ts';
import type { Dialect } from './dialect.ts';
import { readRows, type RowReader } from './records.ts';

/** Magento's column for the SKU of an order line. */
const LONGEST_SKU = 255;
const NO_VALUE = /^(?:NULL|\\N|#N\/A)$/;
/** A spreadsheet saves a long number so, without its last digits. */
const ROUNDED = /^\d(?:[.,]\d+)?E\+\d\d$/;
/** The box and the summary of `mysql --table`, a spreadsheet's total, and a comment. */
const NOT_DATA = /^(?:\+[-+]+|\d+ rows? in set.*|(?:grand |sub)?totals?:?|#.*)$/i;
/** An export has the status's label, in the admin's language. */
const CANCELLED = /^(?:cancell?ed|cancelad[oa]|annul[ée]e?|annullato|anulowane|geannuleerd|storniert)$/i;
const LIST_SEPARATOR = /[,;|\r\n]/;

/**
 * Reads a file of order lines, or only those of `storeIds`. Unless `first` is given, the file's dates must show the
 * order of their parts.
 */
export async function readCsv(file: string, first?: DateOrder, storeIds?: number[]): Promise<Input> {
  const times = new Times(first);
  const reading = await new Reading(file, times, storeIds).read();
  const { hasChanged, warnings } = times.calendar.settle(file);
  const input = (hasChanged ? await new Reading(file, times, storeIds).read() : reading).finish();
  return { orders: input.orders, warnings: [...input.warnings, ...warnings] };
}

class Reading {
  readonly #file: string;
  readonly #times: Times;
  readonly #storeIds: number[] | undefined;
  readonly #lines = new OrderLines();
  readonly #warnings: Diagnostic[] = [];
  readonly #incomplete = { rows: 0, line: 0 };
  /** The first row of each kind that may not mean what it was taken for. */
  readonly #doubts: { status?: Diagnostic; parts?: Diagnostic; list?: Diagnostic } = {};
  /** An order's lines mostly follow each other, with one date. */
  #last = { text: '', time: NaN };

  constructor(file: string, times: Times, storeIds?: number[]) {
    this.#file = file;
    this.#times = times;
    this.#storeIds = storeIds;
  }

  async read(): Promise<this> {
    this.#warnings.push(...(await readRows(this.#file, (dialect) => this.#readerFor(dialect))));
    return this;
  }

  finish(): Input {
    const orders = this.#lines.finish();
    const all = [...this.#warnings];
    const { rows, line } = this.#incomplete;
    const message = `Left out ${count(rows, 'row')} without an order id or a SKU. This is the first.`;
    if (rows) all.push({ line, message });
    const { zone, line: zoneLine } = this.#times.unknownZone ?? {};
    if (zone)
      all.push({
        line: zoneLine,
        message: `The time zone "${zone}" is unknown or has several meanings, so it was read as UTC.`,
      });
    all.push(...Object.values(this.#doubts), ...this.#lines.warnings);
    return { orders, warnings: all.map((warning) => ({ ...warning, file: this.#file })) };
  }

  #readerFor({ header, headerLines, columns, isMysql }: Dialect): RowReader {
    if (this.#storeIds && columns.store === undefined) {
      this.#refuse(
        headerLines,
        'The header has no column store_id, which --store-id needs.',
        'Add that column.',
      );
    }
    return (cells, line) => {
      const valueAt = (index = -1): string => (index < 0 ? '' : clean(cells[index] ?? '', isMysql));
      const valueOf = (column: Column): string => valueAt(columns[column]);
      const [order, sku] = [valueOf('order'), valueOf('sku')];
      if (!order || !sku) {
        const written = cells.find((cell) => cell.trim())?.trim();
        if (written && !NOT_DATA.test(written) && !this.#incomplete.rows++) this.#incomplete.line = line;
        return;
      }
      // Exports that are joined end to end repeat the header.
      if (sku === header[columns.sku!]!.trim() && order === header[columns.order!]!.trim()) return;
      const states = columns.states.map(valueAt);
      if (/^(?:grand )?totals?:?$/i.test(order) || states.some((state) => CANCELLED.test(state))) return;

      if (cells.length > header.length && cells.slice(header.length).some((cell) => cell.trim())) {
        const message = `This row has ${cells.length} cells, and the header has ${header.length}.`;
        this.#refuse(line, message, 'Put a value that holds the separator in double quotes.');
      }
      if (this.#storeIds && !this.#isChosenStore(valueAt(columns.store), line)) return;
      // A part of a bundle, or the variant of a configurable product. Exports write "no parent" in many ways.
      if (/[1-9]/.test(valueOf('parent')) || isAllCancelled(valueOf('cancelled'), valueOf('ordered'))) return;

      const status = states.find((state) => /cancel/i.test(state));
      if (status) {
        const message = `Rows with the status "${status}" were kept, as only "canceled" is sure to mean cancelled.`;
        this.#doubts.status ??= { line, message, fix: 'If these orders are cancelled, remove them.' };
      }
      if (columns.parent === undefined && /^(?:bundle|configurable)/i.test(valueOf('type'))) {
        const message = 'This product has parts. If they have rows too, they count as bought with it.';
        this.#doubts.parts ??= { line, message, fix: 'Add the column parent_item_id.' };
      }
      const time = this.#timeOf(valueOf('time'), line);
      if (!columns.hasLists) return this.#add(order, sku, time, line);
      for (const each of sku.split(LIST_SEPARATOR))
        if (each.trim()) this.#add(order, each.trim(), time, line);
    };
  }

  #add(order: string, sku: string, time: number, line: number): void {
    const rounded = [order, sku].find((value) => ROUNDED.test(value));
    if (rounded) {
      const message = `"${rounded}" is a number that a spreadsheet has rounded, so its last digits are lost.`;
      this.#refuse(line, message, 'Export the orders again, and import that column as text.');
    }
    if (sku.length > LONGEST_SKU || /[\r\n]/.test(sku + order)) {
      const message = `The SKU is longer than ${LONGEST_SKU} characters, or it or the order id has a line break.`;
      this.#refuse(line, message, 'Look for a stray quote.');
    }
    if (LIST_SEPARATOR.test(sku)) {
      const message = `"${sku}" was read as one SKU.`;
      this.#doubts.list ??= { line, message, fix: 'If it is a list, name the column "SKUs".' };
    }
    this.#lines.add(order, sku, time);
  }

  /** The orders of a store view that was deleted have no id. */
  #isChosenStore(id: string, line: number): boolean {
    if (!id) return false;
    if (!Number.isInteger(Number(id))) {
      this.#refuse(line, `"${id.slice(0, 40)}" is not a store id.`, "Give the store view's number.");
    }
    return this.#storeIds!.includes(Number(id));
  }

  #timeOf(text: string, line: number): number {
    if (!text || text.startsWith('0000-00-00')) return NaN;
    if (text === this.#last.text) return this.#last.time;
    const time = this.#times.read(text, line);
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

/** Magento's table of order lines has no status, but it has these two quantities. */
function isAllCancelled(cancelled: string, ordered: string): boolean {
  return parseFloat(cancelled) > 0 && cancelled === ordered;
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
