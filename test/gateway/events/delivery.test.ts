import { expect, test } from 'vitest';
import { createSeen } from '../../../gateway/events/seen.ts';
import { event, hmac, rsa, SAVE, serve, setUp, STOCK } from './support.ts';

test('the challenge is echoed as text', async () => {
  const { app } = await setUp();
  const reply = await app.request(`/?challenge=${encodeURIComponent('<b>é</b>')}`);
  expect(await reply.text()).toBe('<b>é</b>');
  expect(reply.headers.get('content-type')).toMatch(/^text\/plain/);
  expect(reply.headers.get('x-content-type-options')).toBe('nosniff');
  expect((await app.request('/')).status).toBe(400);
  expect((await app.request('/', { method: 'PUT' })).status).toBe(405);
});

test("the asynchronous challenge is answered, and an address not Adobe's is neither fetched nor logged", async () => {
  const [{ post, log, flushed }, other] = [await setUp(), await serve((_, response) => response.end())];
  expect(await post(JSON.stringify({ validationUrl: other.url }), {})).toBe(200);
  expect(await post(JSON.stringify({ validationUrl: other.url, ...event() }), {})).toBe(401);
  expect([other.asked, flushed]).toEqual([[], []]);
  expect(JSON.stringify(log.mock.calls)).not.toContain(other.url);
});

test.each<[string, object, unknown[]]>([
  ['a save', event({ sku: 'A' }), [['A']]],
  ['a save before the commit', event({ sku: 'A' }, { type: SAVE.replace('commit_', '') }), [['A']]],
  ['a deletion', event({ sku: 'A' }, { type: SAVE.replace('save', 'delete') }), [['A']]],
  ['a rename', event({ sku: 'B', _origData: { sku: 'A' } }), [['B', 'A']]],
  ['a numeric SKU', event({ sku: 12 }), [['12']]],
  ['no SKU', event({ name: 'Bag', _origData: { sku: 'A' } }), ['all']],
  ['no data', event({}, { data: null }), ['all']],
  ['stock, with no store to ask', event({ product_id: '1' }, { type: STOCK }), ['all']],
  ['an order', event({ sku: 'A' }, { type: 'com.adobe.commerce.observer.sales_order_save_after' }), []],
  ['a batch', [event({ sku: 'A' }), event({ sku: 'B' }), event({ sku: 'A' })], [['A', 'B']]],
  ['an empty batch', [], []],
])('what is flushed for %s', async (_, json, expected) => {
  const { send, flushed } = await setUp();
  expect(await send(json)).toBe(200);
  expect(flushed).toEqual(expected);
});

test.each(['', '{', 'null', '"a"', '[1]', '[[]]'])('the signed body %j is refused', async (body) => {
  expect(await (await setUp()).post(body)).toBe(400);
});

test.each([
  [{ recipientclientid: 'theirs' }, 403],
  [{ recipientclientid: undefined }, 403],
  [{ recipientclientid: 'theirs', recipient_client_id: 'ours' }, 403],
  [{ recipientclientid: 'ours', recipient_client_id: 'theirs' }, 200],
  [{ recipientclientid: undefined, recipient_client_id: 'ours' }, 200],
])('the recipient %j gives %i', async (names, status) => {
  const { send, flushed } = await setUp();
  expect(await send(event({ sku: 'A' }, names))).toBe(status);
  expect(flushed).toHaveLength(status === 200 ? 1 : 0);
});

test("another recipient's event in a batch neither flushes nor uses up its id", async () => {
  const { send, flushed } = await setUp();
  await send([event({ sku: 'A' }), event({}, { recipientclientid: 'theirs', eventid: '1' })]);
  await send(event({ sku: 'B' }, { eventid: '1' }));
  expect(flushed).toEqual([['A'], ['B']]);
});

test('an event signed with the secret need name no recipient, but must not name another', async () => {
  const { post } = await setUp({ hmacSecret: { env: 'SECRET' } });
  const send = (recipientclientid?: string) => {
    const body = JSON.stringify(event({}, { recipientclientid }));
    return post(body, hmac(body));
  };
  expect([await send(), await send('theirs')]).toEqual([200, 403]);
});

test('a batch of 2 MB is taken, and a far larger body is not', async () => {
  const { send, flushed } = await setUp();
  const batch = (size: number) =>
    Array.from({ length: 20 }, () => event({ sku: 'A', text: 'x'.repeat(size / 20) }));
  expect([await send(batch(2 ** 21)), await send(batch(2 ** 22))]).toEqual([200, 413]);
  expect(flushed).toHaveLength(1);
});

test('duplicates are dropped by their signed id, and an older event still flushes', async () => {
  const { send, post, flushed } = await setUp();
  const first = event({ sku: 'A' }, { time: '2026-02-01T00:00:00Z', id: 'same' });
  const older = event({ sku: 'B' }, { time: '2026-01-01T00:00:00Z', id: 'same' });
  const legacy = event({ sku: 'C' }, { eventid: undefined, event_id: '1' });
  const nameless = JSON.stringify(event({ sku: 'D' }, { eventid: undefined }));
  for (const json of [first, first, [older, first], legacy, legacy]) expect(await send(json)).toBe(200);
  for (let n = 0; n < 2; n++) await post(nameless, { ...rsa(nameless), 'x-adobe-event-id': '2' });
  expect(flushed).toEqual([['A'], ['B'], ['C'], ['D'], ['D']]);
});

test.each([
  ['flush', { sku: 'A' }],
  ['flushAll', {}],
] as const)('when %s fails, the retry is not taken for a duplicate', async (method, value) => {
  const { send, cache, flushed } = await setUp();
  const json = event(value);
  cache[method].mockRejectedValueOnce(new Error('Redis is down.'));
  expect([await send(json), await send(json)]).toEqual([503, 200]);
  expect(flushed).toHaveLength(1);
});

test('only the latest ids are remembered', () => {
  const seen = createSeen();
  for (let id = 0; id <= 10_000; id++) seen.add(String(id));
  expect([seen.has('0'), seen.has('1'), seen.has('10000')]).toEqual([false, true, true]);
});
