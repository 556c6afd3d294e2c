import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { progressBar } from '../../build/cli/progress.ts';
import { createClient } from '../../build/learn/rest/client.ts';
import { readStore } from '../../build/learn/rest/index.ts';
import { basketsOf } from './support.ts';

type Fault = (route: string, call: number) => [number, string, object?] | undefined;

const CATALOG = { 1: 'shirt', 2: 'shirt-red', 3: 'mug' };
const MUG = { product_id: 3, product_type: 'simple', sku: 'mug-engraved' };
const SHIRT = [
  { product_id: 1, product_type: 'configurable', sku: 'shirt-red' },
  { product_id: 2, product_type: 'simple', sku: 'shirt-red', parent_item_id: 9 },
];
const order = (id: number, items: object[], state = 'complete', store = 1) => ({
  entity_id: id,
  store_id: store,
  state,
  created_at: '2024-01-02 03:04:05',
  items,
});

/** A store that filters, cuts a page short at 150, and gives `null` for an empty list, as `fields` makes Magento do. */
async function read(orders: ReturnType<typeof order>[], fault: Fault = () => undefined, storeIds?: number[]) {
  let calls = 0;
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url!, 'http://127.0.0.1');
    const route = pathname.replace('/shop/rest/V1/', '');
    const value = searchParams.get('searchCriteria[filter_groups][0][filters][0][value]')!;
    const second = (part: string) =>
      searchParams.get(`searchCriteria[filter_groups][1][filters][0][${part}]`);
    const isInStore = (each) =>
      !second('field') ||
      second('value')!
        .split(',')
        .includes(`${each[second('field')!]}`);
    const found =
      route === 'orders'
        ? orders.filter(({ entity_id: id }) => id > Number(value)).filter(isInStore)
        : Object.entries(CATALOG)
            .filter(([id]) => value.split(',').includes(id))
            .map(([id, sku]) => ({ id: Number(id), sku }));
    const body = JSON.stringify({
      items: found.length ? found.slice(0, 150) : null,
      total_count: found.length,
    });
    const [status, text, headers] = fault(route, calls++) ?? [
      request.headers.authorization === 'Bearer secret' ? 200 : 401,
      body,
    ];
    response.writeHead(status, { ...headers }).end(text);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const client = createClient(`http://127.0.0.1:${(server.address() as AddressInfo).port}/shop/`, 'secret\n');
  const progress: number[][] = [];
  const { orders: got, warnings } = await readStore(client, (...step) => progress.push(step), storeIds);
  return { baskets: basketsOf(got), warnings, progress };
}

test('reads each order once, over pages', async () => {
  const { baskets, progress } = await read(
    Array.from({ length: 320 }, (_, index) => order(3 * index + 1, [MUG])),
  );
  expect(baskets).toHaveLength(320);
  expect(progress).toEqual([
    [150, 320],
    [300, 320],
    [320, 320],
  ]);
});

test('a configurable product counts as its parent, and a cancelled order not at all', async () => {
  const gone = { product_id: 8, product_type: 'configurable', sku: 'gone-red' };
  const { baskets } = await read([order(1, [...SHIRT, MUG, gone]), order(2, [MUG], 'canceled')]);
  expect(baskets).toEqual([['shirt', 'mug']]);
});

test('reads only the chosen store views, on every page', async () => {
  const orders = Array.from({ length: 480 }, (_, index) =>
    order(index + 1, index % 3 ? [MUG] : SHIRT, 'complete', (index % 3) + 1),
  );
  expect((await read(orders, undefined, [2, 3])).baskets).toEqual(Array(320).fill(['mug']));
});

test('a store without orders gives none', async () => expect((await read([])).baskets).toEqual([]));

test('asks again after a passing failure', async () => {
  const fault: Fault = (_, call) => (call < 2 ? [call ? 429 : 503, '', { 'retry-after': '0' }] : undefined);
  expect((await read([order(1, [MUG])], fault)).baskets).toEqual([['mug']]);
});

test('needs the catalogue only for products with parts', async () => {
  const fault: Fault = (route) => (route === 'products' ? [401, '{}'] : undefined);
  expect(await read([order(1, [MUG])], fault)).toMatchObject({ baskets: [['mug-engraved']], warnings: [{}] });
  await expect(read([order(1, SHIRT)], fault)).rejects.toThrow('Catalog > Inventory > Products');
});

test.each<[ReturnType<Fault>, string]>([
  [[401, '{}'], 'refuses the token'],
  [[302, '', { location: '/elsewhere?a' }], 'redirects to /elsewhere.'],
  [[200, '<html>'], "not with Magento's JSON"],
  [[400, '{"message":"secret is bad"}'], '400: ... is bad'],
  [[500, '', { 'retry-after': '0' }], 'status 500'],
  [[200, JSON.stringify({ items: [order(1, [])], total_count: 9 })], 'A cache may be in the way'],
])('names the cause of %j', (answer, words) => expect(read([], () => answer)).rejects.toThrow(words));

test('needs a token', () => expect(() => createClient('https://shop.test', '')).toThrow('MAGENTO_TOKEN'));

test.each([
  [true, 100],
  [false, 11],
])('the progress bar on a terminal (%s) is drawn %i times', (isTTY, count) => {
  const written: string[] = [];
  const show = progressBar({ isTTY, write: (text: string) => written.push(text) } as never, 'orders');
  for (let done = 1; done <= 100; done++) show(done, 100);
  expect(written).toHaveLength(count);
  expect(written.at(-1)).toContain(`[${'#'.repeat(30)}] 100 of 100 orders\n`);
});
