import { longestWordIn, monthsNamed, type Meanings } from './months.ts';

/** Which part comes first in a date such as `01/02/24`. */
export type DateOrder = (typeof DATE_ORDERS)[number];

/** Each day that a date may mean, at midnight UTC: by the order of its numbers, or by the language of its month. */
export type Readings = { byOrder: Map<string, number> } | { byLanguage: Meanings };

export const DATE_ORDERS = ['month', 'day', 'year'] as const;

/** Such as "T", "at" or "um" before a time. */
const LAST_WORDS = /[\p{sc=Latin}\p{sc=Cyrillic}\s,.]+$/u;
const COMPACT = /^(\d{4})(\d\d)(\d\d)$/;
const NUMBERS = /^(?:\p{L}+[., ]+)?(\d{1,4})([-/.年]) ?(\d\d?)[-/.月] ?(\d{1,4})日?$/u;
const WITH_NAME = /^(\D*)(\d{1,4})(\D+)(\d\d?|\d{4})(?!\d)\D*$/;

/** `Date.parse` would take `02/30/2024` or `order 7` for a date, and always reads the month first. */
export function readingsOf(text: string): Readings {
  const date = text.replace(LAST_WORDS, '').replace(COMPACT, '$1-$2-$3');
  const [, first, separator, second = '', third = ''] = NUMBERS.exec(date) ?? [];
  if (!first) return { byLanguage: namedDays(date) };

  const [year, day] = [dayOf(first, second, third), dayOf(third, second, first)];
  if (first.length > 2) return { byOrder: possible(DATE_ORDERS.map((order) => [order, year])) };
  // No country that writes dots puts the month first.
  const month = separator === '.' ? day : dayOf(third, first, second);
  return { byOrder: possible(Object.entries({ month, day, year })) };
}

function namedDays(date: string): Meanings {
  const [, before = '', first = '', between = '', last = ''] = WITH_NAME.exec(date) ?? [];
  // A weekday comes before the month, and may look like one, as the French "mar." does.
  const name =
    longestWordIn(between) ??
    longestWordIn(
      before
        .trim()
        .split(/[\s,]+/)
        .at(-1)!,
    );
  const [year, day] = first.length > 2 ? [first, last] : [last, first];
  const months = name ? [...monthsNamed(name)] : [];
  return possible(months.map(([language, month]) => [language, dayOf(year, month, day)]));
}

function possible(days: [string, number][]): Map<string, number> {
  return new Map(days.filter(([, day]) => !Number.isNaN(day)));
}

function dayOf(writtenYear: string, month: string | number, day: string): number {
  const year = Number(writtenYear) + (writtenYear.length === 2 ? 2000 : 0);
  const date = new Date(Date.UTC(year, Number(month) - 1, Number(day)));
  const exists = date.getUTCMonth() + 1 === Number(month) && date.getUTCDate() === Number(day);
  return exists && year >= 1990 ? date.getTime() : NaN;
}
