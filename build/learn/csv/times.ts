/** Which part comes first in a date such as `01/02/2024`. */
export type DateOrder = 'day' | 'month';

const DAY_MS = 24 * 60 * 60 * 1000;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const CLOCK =
  /[T,\s]+(?:at )?(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*([ap]m)?\s*(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})[-/.]?(\d\d?)[-/.]?(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d\d|\d{4})$/;
const WITH_NAME =
  /^(?:[a-z]+day,? )?(?:(\d\d?)\.?[- ]([a-z]{3,9})|([a-z]{3,9})\.? (\d\d?)),?[- ](\d\d|\d{4})$/i;
/** A spreadsheet's count of days since the end of 1899. */
const SERIAL = /^\d{5}(?:[.,]\d+)?$/;
const SERIAL_OF_1970 = 25_569;

/**
 * A date and time in milliseconds, or NaN. `Date.parse` would take `02/30/2024` or `order 7` for a date, and always
 * reads the month first.
 */
export function timeOf(text: string, first: DateOrder): number {
  if (SERIAL.test(text)) return (Number(text.replace(',', '.')) - SERIAL_OF_1970) * DAY_MS;
  if (/^\d{10}(?:\d{3})?$/.test(text)) return Number(text.padEnd(13, '0'));
  const clock = CLOCK.exec(text);
  const [written = NaN, month = NaN, day = NaN] = partsOf(text.slice(0, clock?.index), first);
  const year = written < 100 ? 2000 + written : written;
  const midnight = Date.UTC(year, month - 1, day);
  if (year < 1990 || month < 1 || month > 12 || new Date(midnight).getUTCDate() !== day) return NaN;

  const [, hour = 0, minute = 0, second = 0, half, sign, zoneHour = 0, zoneMinute = 0] = clock ?? [];
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const zone = (sign === '-' ? -1 : 1) * (Number(zoneHour) * 60 + Number(zoneMinute));
  if (hours > 24 || Number(minute) > 59) return NaN;
  return midnight + ((hours * 60 + Number(minute) - zone) * 60 + Number(second)) * 1000;
}

function partsOf(date: string, first: DateOrder): number[] {
  const plain = YEAR_FIRST.exec(date);
  if (plain && date.length > 7) return plain.slice(1).map(Number);
  const [, one, separator, other, year] = YEAR_LAST.exec(date) ?? [];
  // No country that writes dots puts the month first.
  if (year)
    return (first === 'day' || separator === '.' ? [year, other, one] : [year, one, other]).map(Number);
  const named = WITH_NAME.exec(date);
  if (!named) return [];
  const month = MONTHS.indexOf((named[2] ?? named[3]!).slice(0, 3).toLowerCase()) + 1;
  return [Number(named[5]), month, Number(named[1] ?? named[4])];
}
