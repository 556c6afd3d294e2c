import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCsv } from '../../build/learn/csv/index.ts';
import { basketsOf, fileWith, times } from './support.ts';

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
    fc.property(sku, fc.constantFrom(',', ';', '|'), async (text, separator) => {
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
  ['ID,SKU\n1,a\n', 'No header'],
  ['order_id,sku,sku\n', 'twice'],
  ['order_id,sku\n1,a\n1,"b\n2,c\n', ':3: A quote opens'],
  ['Orders\r\n\r\norder_id,sku\r\n\r\n1,tea, green\r\n', ':5: This row has 3 cells'],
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

const warningsOf = async (content: string) =>
  (await readCsv(fileWith(content))).warnings.map(({ line, message }) => `${line}: ${message}`);

test.each([
  'Order No.,SKU,Date',
  'Order ID,Item SKU,Order Date',
  'Order Nr,Lineitem sku,Purchased On',
  'Order N°,SKU Code,Date Created',
  'ID,SKU,Purchase Date,Purchase Point',
])('knows the columns %s', async (header) => {
  expect(await read(PLAIN.replace(/.*/, header))).toEqual([['0042'], ['Café', 'tea']]);
});

test.each([
  ['status,state', 'canceled,Texas', 'complete,Ohio'],
  ['State,State,Order Status', 'TX,TX,Cancelled', 'OH,OH,Complete'],
  ['state,status', 'canceled,fraud', 'new,pending'],
  ['Status', 'Annulée', 'Terminée'],
  ['qty_canceled,qty_ordered', '2.0000,2.0000', '1.0000,2.0000'],
  ['parent_item_id,product_type', '7,simple', 'NULL,bundle'],
  ['Parent Item ID', '10.0', '0'],
  ['parent_item_id', '7', 'None'],
])('with the columns %s, leaves out %s and keeps %s', async (header, left, kept) => {
  const content = `order_id,sku,${header}\n1,MUG,${left}\n1,TEA,${left}\n2,KIT,${kept}\n`;
  expect([await read(content), await warningsOf(content)]).toEqual([[['KIT']], []]);
});

test('a bundle does not recommend its own part', async () => {
  const rows = [1, 2, 3].map((order) => `${order},NULL,bundle,KIT\n${order},7,simple,KIT-STRAP\n`).join('');
  expect(await read(`order_id,parent_item_id,product_type,sku\n${rows}`)).toEqual(times(3, ['KIT']));
});

test('splits a cell only if its column is named in the plural', async () => {
  expect(await read('Order #,SKU\n1,"MUG, TEA"\n')).toEqual([['MUG, TEA']]);
  expect(await read('Order #,SKU(s)\n1,"MUG, TEA\nJAM;"\n')).toEqual([['MUG', 'TEA', 'JAM']]);
});

test.each([
  ['Order #,SKU\n1,"MUG, TEA"\n', '2: "MUG, TEA" was read as one SKU'],
  ['order_id,sku,product_type\n1,KIT,bundle\n1,STRAP,simple\n', '2: This product has parts'],
  [
    'order_id,sku,status\n1,a,paypal_canceled_reversal\n',
    '2: Rows with the status "paypal_canceled_reversal"',
  ],
  ['order_id,sku,date\n1,a,2024-01-31 14:05 IST\n', '2: The time zone "IST"'],
  ['order_id,sku,date\n1,a,2024-01-31 14:05 Europe/Atlantis\n', '2: The time zone "Europe/Atlantis"'],
])('warns of a doubt in %j', async (content, words) => {
  expect(await warningsOf(content)).toEqual([expect.stringContaining(words)]);
});

test('refuses a row of very many empty cells, but not a spreadsheet of full width', async () => {
  const withRow = (cells: number) => read(`order_id,sku\n1,a${','.repeat(cells)}\n`);
  expect(await withRow(16_382)).toEqual([['a']]);
  await expect(withRow(20_000)).rejects.toThrow(':2: This row has more than 16386 cells');
  await expect(withRow(30e6)).rejects.toThrow(/:2: .* longer than 1 MB/);
});
