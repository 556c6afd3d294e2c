import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCsv } from '../../build/learn/csv/index.ts';
import { timeOf } from '../../build/learn/csv/times.ts';
import { basketsOf, fileWith } from './support.ts';

const PLAIN =
  'order_id,sku,created_at\n7,Café,2024-02-01 10:00:00\n8,0042,2024-01-20 09:00:00\n7,tea,2024-02-01 10:00:00\n';
const read = async (content: string | Buffer, first?: 'day' | 'month') =>
  basketsOf((await readCsv(fileWith(content), first)).orders);

test.each<[string, string | Buffer]>([
  ['plain', PLAIN],
  ['with a byte-order mark and CRLF', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`],
  ['with CR', PLAIN.replaceAll('\n', '\r')],
  ['UTF-16 with tabs', Buffer.from(`\ufeff${PLAIN.replaceAll(',', '\t')}`, 'utf16le')],
  ['Windows-1252', Buffer.from(PLAIN, 'latin1')],
  ['semicolons under a title', `sep=;\nOrders of 2024;;\n;;\n${PLAIN.replaceAll(',', ';')};;\nTotal;3;\n`],
  ['all in quotes', PLAIN.replace(/[^,\n]+/g, '"$&"')],
  [
    'other names and columns',
    'Qty, SKU ,Order ID,Created At\n1,Café,7,2/1/24 10:00\n1,="0042",8,1/20/24 9:00\n2,tea,7,\n',
  ],
  ['days first, shown late', PLAIN.replace(/2024-(\d\d)-(\d\d)/g, '$2/$1/2024')],
  ['two exports joined', PLAIN.replace('8,', 'order_id,sku,created_at\n8,')],
  ['mysql --batch', `${PLAIN.replaceAll(',', '\t')}9\tNULL\tNULL\n`],
  [
    'mysql --table',
    `+---+---+\n${PLAIN.replaceAll(',', ' | ').replace(/.+/g, '| $& |')}+---+---+\n3 rows in set (0.00 sec)\n`,
  ],
  ['with cancelled orders', 'order_id,sku,state\n2,Café,new\n1,0042,complete\n2,tea,new\n3,jam,canceled\n'],
  ['without dates', 'order_id,sku\n10,Café\n10,tea\n9,0042\n'],
])('reads a file that is %s', async (_, content) => {
  expect(await read(content)).toEqual([['0042'], ['Café', 'tea']]);
});

test("takes mysql's quotes and escapes as it means them", async () => {
  expect(await read('order_id\tsku\n1\t"12 nail\n1\ta\\\\b\n')).toEqual([['"12 nail', 'a\\b']]);
});

test('any SKU comes through quoting', async () => {
  const sku = fc.stringMatching(/^[a-z][a-z ,;|"'é]{0,8}[a-z]$/);
  await fc.assert(
    fc.asyncProperty(sku, fc.constantFrom(',', ';', '|'), async (text, separator) => {
      const content = `order_id${separator}sku\n1${separator}"${text.replaceAll('"', '""')}"\n`;
      expect(await read(content)).toEqual([[text]]);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test.each([
  ['', 'is empty'],
  ['7,tea\n', 'No header names the columns order_id and sku. The file starts with "7,tea"'],
  ['PK\x03\x04', 'workbook'],
  ['order_id,sku,sku\n', 'twice'],
  ['order_id,sku\n1,a\n1,"b\n2,c\n', ':3: A quote opens'],
  ['order_id,sku\n1,tea, green\n', ':2: This row has 3 cells'],
  ['order_id,sku\n1,4.01235E+12\n', 'a spreadsheet has rounded'],
  [`order_id,sku\n1,${'x'.repeat(256)}\n`, 'longer than 255'],
  ['order_id,sku,created_at\n1,a,2024-02-30\n', ':2: "2024-02-30" is not a date'],
  ['order_id,sku,created_at\n1,a,13/01/2024\n2,a,01/13/2024\n', ':3: "01/13/2024" is not a date, or'],
  ['order_id,sku,created_at\n1,a,01/02/2024\n', '--dates day-first'],
])('refuses %j', (content, words) => expect(read(content)).rejects.toThrow(words));

test('is told the order of day and month', async () => {
  const content = 'order_id,sku,created_at\n1,a,01/02/2024\n2,b,02/01/2024\n';
  expect([await read(content, 'day'), await read(content, 'month')]).toEqual([
    [['b'], ['a']],
    [['a'], ['b']],
  ]);
});

test('warns of rows that it leaves out, and of a guessed encoding', async () => {
  const { warnings } = await readCsv(fileWith(Buffer.from(`${PLAIN}9,,\n,jam,\n\n`, 'latin1')));
  expect(warnings).toMatchObject([
    { message: expect.stringContaining('Windows-1252') },
    { line: 5, message: expect.stringContaining('Left out 2 rows') },
  ]);
});

test.each([
  '2024-03-05 18:00:00',
  '2024-03-05T19:00:00.000+01:00',
  '2024/3/5 18:00',
  '5.3.2024 18:00',
  '3/5/24 6:00 PM',
  'Mar 5, 2024, 6:00:00\u202fPM',
  '05-Mar-2024 18:00',
  '45356.75',
  '1709661600',
])('reads the time %s', (text) => expect(timeOf(text, 'month')).toBe(Date.UTC(2024, 2, 5, 18)));
