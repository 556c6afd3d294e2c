import * as fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readCsv } from '../../build/learn/csv/index.ts';
import { learn } from '../../build/learn/model.ts';
import type { DateOrder } from '../../build/learn/times/dates.ts';
import { Times } from '../../build/learn/times/index.ts';
import { DAY, fileWith, times } from './support.ts';

/** One order for each date. Today is in 2026, since the future rules readings out. */
async function read(dates: string[], first?: DateOrder, skuOf = (_order: number) => 'MUG') {
  vi.setSystemTime('2026-06-01');
  onTestFinished(() => void vi.useRealTimers());
  const rows = dates.map((date, order) => `${order},${skuOf(order)},"${date}"\n`);
  const { orders, warnings } = await readCsv(fileWith(`order_id,sku,created_at\n${rows.join('')}`), first);
  const days = Array.from(orders.times!, (time) => new Date(time).toISOString().slice(0, 10));
  return { orders, days, warnings: warnings.map(({ message }) => message) };
}

test.each([
  '2024-03-05 18:00:00',
  '2024-03-05T19:00:00.000+01:00',
  '2024/3/5 18:00',
  '20240305 18:00Z',
  '2024年3月5日 18:00',
  '5.3.2024 18:00',
  '5.3.2024 klo 18.00.00',
  '3/5/24 6:00 PM',
  '3/5/24 6:00 p.m.',
  'Mar 5, 2024, 6:00:00\u202fPM',
  'Mar 5, 2024 06:00:00 PM',
  'Tuesday, March 5th, 2024 at 6:00 PM',
  '05-Mar-2024 18:00',
  '45356.75',
  '1709661600',
  '2024-03-05 19:00:00 CET',
  '2024-03-05 20:00:00 CEST',
  '2024-03-05 10:00 AM PST',
  '2024-03-06 05:00 AEDT',
  '2024-03-05 19:00 GMT+1',
  '2024-03-05 19:00:00 +0100 CET',
  '2024-03-05 13:00 America/New_York',
  '2024-03-05T19:00:00+01:00[Europe/Paris]',
  'Tue Mar 05 2024 19:00:00 GMT+0100 (Central European Standard Time)',
  'Tue Mar  5 19:00:00 CET 2024',
  'Tue, 05 Mar 2024 18:00:00 GMT',
  '5 mars 2024 à 18h00',
  '5. Mrz 2024 um 19:00 Uhr MEZ',
])('reads the time %s', (text) => expect(new Times('month').read(text)).toBe(Date.UTC(2024, 2, 5, 18)));

test.each([
  'order 7',
  '30 févr. 2024',
  '5 Otter 2024',
  '2024-13-01',
  '2024-03-05 25:00',
  '1/2/3',
  '5 Mar 202',
])('takes %s for no time', (text) => expect(new Times().read(text)).toBeNaN());

test.each('fr de de-AT es pt it nl pl cs hr hu ro sv da nb fi ru uk el tr id'.split(' '))(
  'reads the dates that Intl writes in %s',
  async (locale) => {
    const year = Array.from({ length: 12 }, (_, month) => Date.UTC(2024, month, 20, 14, 5));
    for (const dateStyle of ['medium', 'long', 'full'] as const) {
      const format = new Intl.DateTimeFormat(locale, {
        dateStyle,
        timeStyle: 'medium',
        hourCycle: 'h23',
        timeZone: 'UTC',
      });
      const { orders, warnings } = await read(year.map(format.format));
      expect([[...orders.times!], warnings]).toEqual([year, []]);
    }
  },
);

test.each([
  [['31 janv. 2024 14:05:00'], ['2024-01-31']],
  [
    ['mar. 30 janv. 2024', '1 fevrier 2024', 'Mar 3, 2024'],
    ['2024-01-30', '2024-02-01', '2024-03-03'],
  ],
  [
    ['2 listopada 2024', '2 grudnia 2024'],
    ['2024-11-02', '2024-12-02'],
  ],
  [
    ['2 listopada 2024', '2 prosinca 2024'],
    ['2024-10-02', '2024-12-02'],
  ],
  [
    ['24-01-31', '24-02-15'],
    ['2024-01-31', '2024-02-15'],
  ],
  [
    ['15-01-24', '31-01-24'],
    ['2024-01-15', '2024-01-31'],
  ],
  [
    ['12/01/24', '12/31/24'],
    ['2024-12-01', '2024-12-31'],
  ],
  [
    ['24.02.15', '24.3.1'],
    ['2024-02-15', '2024-03-01'],
  ],
])('the dates %j show what they mean', async (dates, days) => {
  expect(await read(dates)).toMatchObject({ days, warnings: [] });
});

test.each(['2 listopada 2024', '2 jui 2024'])('refuses %s alone', (date) =>
  expect(read([date])).rejects.toThrow(`:2: The dates do not show which month a name means, as in "${date}"`),
);

test('warns if the year may be first, unless it is told', async () => {
  expect(await read(['24-02-15'])).toMatchObject({
    warnings: [expect.stringContaining('"24-02-15" was read as 2015-02-24')],
  });
  expect(await read(['24-02-15'], 'year')).toMatchObject({ days: ['2024-02-15'], warnings: [] });
  expect(await read(['24-02-15'], 'day')).toMatchObject({ days: ['2015-02-24'], warnings: [] });
});

test('dates of two-digit numbers are read rightly, warned of or refused', async () => {
  const day = fc.integer({ min: 0, max: 5900 }).map((days) => new Date(Date.UTC(2010, 0) + days * DAY));
  const form = fc.constantFrom('$1-$2-$3', '$3-$2-$1', '$2/$3/$1', '$3.$2.$1');
  await fc.assert(
    fc.property(fc.array(day, { minLength: 1, maxLength: 4 }), form, async (dates, written) => {
      const days = dates.map((date) => date.toISOString().slice(0, 10)).sort();
      const texts = days.map((each) => each.replace(/20(..)-(..)-(..)/, written));
      const result = await read(texts).catch((error) => ({ days, warnings: [error.message] }));
      fc.pre(!result.warnings[0]?.includes('do not show'));
      expect(result).toMatchObject({ days, warnings: [] });
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('an order in the future does not change the best sellers', async () => {
  const dates = [...times(12, '2023-01-01'), ...times(10, '2024-01-01'), '2204-01-01'];
  const { orders, warnings } = await read(dates, undefined, (order) =>
    order < 12 ? 'OLD' : order < 22 ? 'NEW' : 'ODD',
  );
  expect(learn(orders).popular.map((product) => orders.skus[product])).toEqual(['NEW', 'OLD', 'ODD']);
  expect(warnings).toEqual([
    'Order 22 is dated 2204-01-01, in the future. Such an order counts as the oldest.',
  ]);
});

test.each([
  [['2030-01-01', '2030-01-02'], 'Order 1 is dated 2030-01-02, in the future, like 1 other order. Check'],
  [[...times(10, '2014-01-01'), '2024-01-01'], 'Order 10 is dated 2024-01-01, over a year after the rest'],
  [['2004-01-01', ...times(10, '2024-01-01')], 'Order 0 is dated 2004-01-01, over a year before the rest'],
])('keeps odd dates that may be right, with a warning (%#)', async (days, words) => {
  expect(await read(days)).toMatchObject({ days, warnings: [expect.stringContaining(words)] });
});
