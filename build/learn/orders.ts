import { keyOf } from '../../src/bought/format.ts';
import { compare, remember } from '../shared/collections.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { UsageError } from '../shared/errors.ts';
import { weedTimes } from './times/strays.ts';

const MOST_LINES = 20_000_000;
const MOST_ORDERS = 10_000_000;

/** Rows of numbers in two flat arrays, as millions of small arrays would take several times the memory. */
export class Table {
  readonly length: number;
  readonly #starts: Int32Array;
  readonly #values: Int32Array;

  /** `each` is called twice, and gives every value with its row. */
  constructor(length: number, each: (add: (row: number, value: number) => void) => void) {
    const starts = new Int32Array(length + 1);
    each((row) => starts[row + 1]!++);
    for (let row = 0; row < length; row++) starts[row + 1]! += starts[row]!;
    const [values, next] = [new Int32Array(starts[length]!), starts.slice()];
    each((row, value) => (values[next[row]!++] = value));
    this.length = length;
    this.#starts = starts;
    this.#values = values;
  }

  row(index: number): Int32Array {
    return this.#values.subarray(this.#starts[index], this.#starts[index + 1]);
  }
}

/** A shop's orders, oldest first. A product is its index in `skus`, which are sorted. */
export interface Orders {
  skus: string[];
  /** Each order's products, once each. */
  baskets: Table;
  /** Each order's time in milliseconds, if the input has times. */
  times: Float64Array | undefined;
}

/** What a reader of orders gives. */
export interface Input {
  orders: Orders;
  warnings: Diagnostic[];
}

/** Gathers order lines, which may come in any order. */
export class OrderLines {
  /** What `finish` has found odd in the times. */
  readonly warnings: Diagnostic[] = [];
  readonly #orders = new Map<string, number>();
  readonly #spellings = new Map<string, number>();
  readonly #uses: number[] = [];
  readonly #times: number[] = [];
  /** An order and a spelling for each line. */
  #lines = new Int32Array(1024);
  #end = 0;

  add(orderId: string, sku: string, time = NaN): void {
    if (this.#end >= 2 * MOST_LINES || this.#times.length >= MOST_ORDERS) {
      throw new UsageError('The limit is 20 million lines in 10 million orders. Leave out the oldest.');
    }
    if (this.#end === this.#lines.length) {
      const larger = new Int32Array(2 * this.#end);
      larger.set(this.#lines);
      this.#lines = larger;
    }
    const order = remember(this.#orders, orderId, () => this.#times.push(time) - 1);
    const spelling = remember(this.#spellings, sku, () => this.#uses.push(0) - 1);
    if (Number.isNaN(this.#times[order])) this.#times[order] = time;
    this.#uses[spelling]!++;
    this.#lines[this.#end++] = order;
    this.#lines[this.#end++] = spelling;
  }

  finish(): Orders {
    const { skus, productOf } = this.#products();
    const ids = [...this.#orders.keys()];
    this.warnings.push(...weedTimes(ids, this.#times));
    // An order without a time counts as the oldest. Ids settle ties, so that the order of the lines never matters.
    const oldest = this.#times.reduce((least, time) => (time < least ? time : least), Infinity);
    const times = this.#times.map((time) => (Number.isNaN(time) ? oldest : time));
    const sorted = [...ids.keys()].sort(
      (a, b) => times[a]! - times[b]! || ids[a]!.length - ids[b]!.length || compare(ids[a]!, ids[b]!),
    );

    const written = new Table(ids.length, (add) => {
      for (let at = 0; at < this.#end; at += 2) add(this.#lines[at]!, productOf[this.#lines[at + 1]!]!);
    });
    const baskets = new Table(ids.length, (add) => {
      const lastSeen = new Int32Array(skus.length).fill(-1);
      for (const [rank, order] of sorted.entries()) {
        for (const product of written.row(order)) {
          if (lastSeen[product] !== rank) add(rank, product);
          lastSeen[product] = rank;
        }
      }
    });
    const hasTimes = oldest < Infinity;
    return {
      skus,
      baskets,
      times: hasTimes ? Float64Array.from(sorted, (order) => times[order]!) : undefined,
    };
  }

  /** SKUs that differ only in case are one product, under the most common spelling. */
  #products(): { skus: string[]; productOf: number[] } {
    const spellings = [...this.#spellings].sort(
      ([a, first], [b, second]) => this.#uses[second]! - this.#uses[first]! || compare(a, b),
    );
    const usual = new Map<string, string>();
    for (const [sku] of spellings) remember(usual, keyOf(sku), () => sku);
    const skus = [...usual.values()].sort();
    const byKey = new Map(skus.map((sku, product) => [keyOf(sku), product]));
    return { skus, productOf: Array.from(this.#spellings.keys(), (sku) => byKey.get(keyOf(sku))!) };
  }
}
