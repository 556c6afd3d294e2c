import { Calendar } from './calendar.ts';
import type { DateOrder } from './dates.ts';
import { offsetOf } from './zones.ts';

const DAY_MS = 24 * 60 * 60 * 1000;
const LONGEST_TIME = 100;
/** A spreadsheet's count of days since the end of 1899. */
const SERIAL = /^\d{5}(?:[.,]\d+)?$/;
const SERIAL_OF_1970 = 25_569;

const CLOCK = new RegExp(
  [
    /(?<=.{5}[T,\s])(\d\d?)(?:[:.]| ?h ?)(\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?/,
    /\s*(?:([ap])\.?\s?m\b\.?|Uhr|h\b)?/,
    // An offset, and a zone's name. JavaScript prints the name in words.
    /\s*(?:Z|UTC|GMT)?\s*(?:([+-])(\d\d?):?(\d\d)?)?/,
    /\s*(?:\[?([a-z]{2,5}|[a-z]+\/[\w/+-]+)\]?|\(([^)]+)\))?/,
    // Unix's `date` puts the year last.
    /( \d{4})?$/,
  ]
    .map(({ source }) => source)
    .join(''),
  'i',
);

/** Reads the times of one input. */
export class Times {
  readonly calendar: Calendar;
  /** The first zone whose name gives no one offset. Its times are taken as UTC. */
  unknownZone: { zone: string; line: number } | undefined;

  constructor(first?: DateOrder) {
    this.calendar = new Calendar(first);
  }

  /** In milliseconds, or NaN. */
  read(text: string, line = 0): number {
    if (text.length > LONGEST_TIME) return NaN;
    if (SERIAL.test(text)) return (Number(text.replace(',', '.')) - SERIAL_OF_1970) * DAY_MS;
    if (/^\d{10}(?:\d{3})?$/.test(text)) return Number(text.padEnd(13, '0'));
    const clock = CLOCK.exec(text);
    if (!clock) return this.calendar.dayOf(text, line);

    const [, hour, minute, second = 0, half, sign, zoneHour, zoneMinute = 0, name, words, year = ''] = clock;
    const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
    const day = this.calendar.dayOf(text.slice(0, clock.index) + year, line);
    if (Number.isNaN(day) || hours > 24 || Number(minute) > 59) return NaN;
    const shown = day + ((hours * 60 + Number(minute)) * 60 + Number(second)) * 1000;
    if (sign) return shown - Number(`${sign}1`) * (Number(zoneHour) * 60 + Number(zoneMinute)) * 60_000;

    const zone = name ?? words;
    const offset = zone ? offsetOf(zone, shown) : 0;
    if (offset === undefined) this.unknownZone ??= { zone: zone!, line };
    return shown - (offset ?? 0);
  }
}
