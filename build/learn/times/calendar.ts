import type { Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError } from '../../shared/errors.ts';
import { DATE_ORDERS, readingsOf, type DateOrder, type Readings } from './dates.ts';
import { isFuture } from './strays.ts';

interface Entry {
  readings: Readings;
  /** The reading in use. */
  day: number;
  /** Where the date first comes. */
  line: number;
}

/** The dates of one input. One alone may have several meanings, which the others then rule out. */
export class Calendar {
  readonly #entries = new Map<string, Entry>();
  #orders: string[];
  #languages: string[] | undefined;

  constructor(first?: DateOrder) {
    this.#orders = first ? [first] : [...DATE_ORDERS];
  }

  /** Midnight UTC, or NaN if this is no date, or is not written as the earlier ones are. It may change in `settle`. */
  dayOf(text: string, line: number): number {
    const known = this.#entries.get(text);
    if (known) return known.day;
    const readings = readingsOf(text);
    const [day] = this.#daysOf(readings);
    if (day === undefined) return NaN;

    if ('byOrder' in readings) this.#orders = this.#orders.filter((order) => readings.byOrder.has(order));
    else {
      const languages = this.#languages?.filter((each) => readings.byLanguage.has(each));
      if (languages?.length !== 0) this.#languages = languages ?? [...readings.byLanguage.keys()];
    }
    this.#entries.set(text, { readings, day, line });
    return day;
  }

  /** Chooses each date's meaning, once all are known. If one has changed, the input must be read again. */
  settle(file: string): { hasChanged: boolean; warnings: Diagnostic[] } {
    const warnings = this.#chooseOrder(file);
    let hasChanged = false;
    for (const [text, entry] of this.#entries) {
      const [day, other] = this.#daysOf(entry.readings);
      if (other !== undefined) {
        const [doubt, fix] =
          'byOrder' in entry.readings
            ? ['whether the day or the month is first', 'Give --dates day-first or --dates month-first.']
            : ['which month a name means', 'Write dates as 2024-01-31 14:05:00.'];
        const message = `The dates do not show ${doubt}, as in ${quoted(text)}.`;
        throw new BuildError({ file, line: entry.line, message, fix });
      }
      hasChanged ||= day !== entry.day;
      entry.day = day!;
    }
    return { hasChanged, warnings };
  }

  /** `24-01-31` is also 24 January 2031, but nothing has been ordered then. */
  #chooseOrder(file: string): Diagnostic[] {
    const dates = [...this.#entries].flatMap(([text, { readings, line }]) =>
      'byOrder' in readings ? { text, line, days: readings.byOrder } : [],
    );
    const future = this.#orders.map((order) => dates.filter(({ days }) => isFuture(days.get(order)!)).length);
    const best = this.#orders.filter((_, index) => future[index] === Math.min(...future));
    this.#orders = best.length > 1 ? best.filter((order) => order !== 'year') : best;

    const [chosen] = this.#orders;
    const unclear = best.includes('year') && dates.find(({ days }) => days.get('year') !== days.get(chosen!));
    if (!unclear) return [];
    const read = new Date(unclear.days.get(chosen!)!).toISOString().slice(0, 10);
    const message = `The dates do not show whether the year is first or last. ${quoted(unclear.text)} was read as ${read}.`;
    return [{ file, line: unclear.line, message, fix: 'Give --dates year-first, day-first or month-first.' }];
  }

  #daysOf(readings: Readings): Set<number> {
    if ('byOrder' in readings)
      return new Set(this.#orders.flatMap((each) => readings.byOrder.get(each) ?? []));
    const days = this.#languages?.flatMap((each) => readings.byLanguage.get(each) ?? []);
    // Store views may have different languages.
    return new Set(days?.length ? days : readings.byLanguage.values());
  }
}

function quoted(date: string): string {
  return `"${date.replace(/[T,\s]+$/, '')}"`;
}
