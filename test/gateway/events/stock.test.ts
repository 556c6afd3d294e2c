import type { RequestListener } from 'node:http';
import { expect, test } from 'vitest';
import { event, SECRET, serve, setUp, STOCK } from './support.ts';

const stock = (id: unknown) => event({ product_id: id, qty: '0' }, { type: STOCK });

async function withStore(answer: RequestListener) {
  const store = await serve(answer);
  return { store, ...(await setUp({ magento: { url: `${store.url}/shop/`, token: { env: 'TOKEN' } } })) };
}

test("a batch's stock events share one lookup", async () => {
  const items = [2, 1].map((id) => ({ id, sku: `SKU-${id}` }));
  const { store, send, flushed } = await withStore(({ headers }, response) =>
    response
      .writeHead(headers.authorization === `Bearer ${SECRET}` ? 200 : 401)
      .end(JSON.stringify({ items })),
  );
  expect(await send([stock('1'), stock(2), stock(1), event({ sku: 'A' })])).toBe(200);
  expect(flushed).toEqual([['A', 'SKU-1', 'SKU-2']]);

  const filter = 'searchCriteria[filter_groups][0][filters][0]';
  expect(store.asked.map(decodeURIComponent)).toEqual([
    `/shop/rest/all/V1/products?${filter}[field]=entity_id&${filter}[value]=1,2&${filter}[condition_type]=in` +
      '&searchCriteria[pageSize]=2&searchCriteria[currentPage]=1&fields=items[id,sku]',
  ]);
});

test.each<[string, RequestListener]>([
  ['refuses the token', (_, response) => response.writeHead(401).end()],
  ['redirects', (_, response) => response.writeHead(302, { location: '/elsewhere' }).end()],
  ['sends a page', (_, response) => response.end('<html>')],
  ['finds nothing', (_, response) => response.end('{"items":null}')],
  ['finds only one', (_, response) => response.end('{"items":[{"id":1,"sku":"A"}]}')],
])('everything is flushed when the store %s', async (_, answer) => {
  const { store, send, flushed, log } = await withStore(answer);
  expect(await send([stock(1), stock(2)])).toBe(200);
  expect([flushed, store.asked.length]).toEqual([['all'], 1]);
  expect(log).toHaveBeenCalledWith('warn', 'events-lookup-failed', expect.anything());
});

test('an unusable id or token flushes everything, and the token is not logged', async () => {
  const { store, send, flushed, log, readSecret } = await withStore((_, response) => response.end());
  await send(stock('1,2'));
  readSecret.mockResolvedValue(`${SECRET}\nmore`);
  await send(stock(1));
  expect([flushed, store.asked]).toEqual([['all', 'all'], []]);
  expect(JSON.stringify(log.mock.calls)).not.toContain(SECRET);
});
