import { isDeepStrictEqual } from 'node:util';
import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { cacheKey, canonical } from '../../gateway/cache/key.ts';
import { MemoryCache } from '../../gateway/cache/memory.ts';
import { ENV, hold, PATIENTLY, setUp } from './harness.ts';

test('identical requests share a call, whatever the order of their keys', async () => {
  const { ask, post, upstream } = await setUp();
  await Promise.all(Array.from({ length: 50 }, () => ask({ sku: 'A', options: { x: '1', y: '2' } })));
  await ask({ options: { y: '2', x: '1' }, sku: 'A', customerId: 'dropped' });
  expect(upstream.calls).toHaveLength(1);

  await ask({ sku: 'A', options: { x: '1', y: '3' } });
  await post({ context: { sku: 'A', options: { x: '1', y: '2' } }, limit: 5 });
  expect(upstream.calls).toHaveLength(3);
});

test.each(['tent', 'TENT-S', 'MUG', 'SEEN', 'BOUGHT', 'BAG'])(
  'an event for %s flushes the entry',
  async (sku) => {
    const { ask, announce } = await setUp();
    const context = {
      sku: 'TENT',
      variantSku: 'TENT-S',
      cartSkus: ['MUG'],
      views: [{ sku: 'SEEN' }],
      purchases: [{ items: ['BOUGHT'] }],
    };
    const first = await ask(context);
    await announce('OTHER');
    expect(await ask(context)).toEqual(first);
    expect((await announce(sku)).status).toBe(200);
    expect(await ask(context)).not.toEqual(first);
  },
);

describe('upstream.contextFields', () => {
  const only = (...contextFields) => ({ upstream: { contextFields } });
  const contexts = (upstream) => upstream.calls.map(({ body }) => JSON.parse(body).context);

  test('sends and keys on those fields alone', async () => {
    const { ask, announce, upstream } = await setUp(only('sku', 'currency'));
    for (const seen of ['X', 'Y'])
      await ask({ sku: 'A', currency: 'USD', views: [{ sku: seen }], own: seen });
    await announce('X');
    await ask({ sku: 'A', currency: 'USD' });
    await ask({ sku: 'A' });
    expect(contexts(upstream)).toEqual([{ sku: 'A', currency: 'USD' }, { sku: 'A' }]);
  });

  test('does not stop the store view from choosing the credentials', async () => {
    const { ask, upstream } = await setUp(
      { ...only('sku'), contexts: { de: { clientId: 'de' } } },
      { env: { ...ENV, MAGEMIX_CLIENT_SECRET_DE: 'other' } },
    );
    for (const store of ['de', 'en', 'fr']) await ask({ sku: 'A', store });
    expect(upstream.calls.map(({ headers }) => headers['x-api-key'])).toEqual(['de', 'client']);
  });

  test.each([
    [
      ['customerId', 'customer'],
      [{ customerId: '1' }, {}],
    ],
    [[], [{}, {}]],
  ])("of %j never passes a browser's customer, and keeps a hook's apart", async (fields, expected) => {
    const identify = ({ context }) => ({
      status: 'SUCCESS',
      data: { headers: { 'x-customer-id': context.headers.session } },
    });
    const { ask, upstream } = await setUp(
      { ...only(...fields), hooks: { beforeAll: { composer: 'identify', blocking: true } } },
      { composers: { identify } },
    );
    for (const headers of [{ session: '1' }, {}]) await ask({ customerId: '7', customer: 7 }, headers);
    expect(contexts(upstream)).toEqual(expected);
  });

  test("passes a field of the operator's own, with a warning in case it is mistyped", async () => {
    const { ask, upstream, logs } = await setUp(only('sku', 'own', 'constructor'));
    await ask({ sku: 'A', own: 1 });
    expect(contexts(upstream)).toEqual([{ sku: 'A', own: 1 }]);
    const warnings = logs.filter(({ event }) => event === 'context-field-unknown');
    expect(warnings.map(({ field }) => field)).toEqual(['own', 'constructor']);
  });
});

test('a reply from before a flush is neither kept nor shared with later requests', async () => {
  const { ask, announce, upstream } = await setUp();
  const { answer } = upstream;
  const release = hold(upstream);
  const early = ask();
  await expect.poll(() => upstream.calls, PATIENTLY).toHaveLength(1);
  await announce('BAG');

  upstream.answer = answer;
  expect((await ask()).recommendations).toContain('call-2');
  release();
  expect((await early).recommendations).toContain('call-1');
  expect((await ask()).recommendations).toContain('call-2');
});

test('entries expire, the oldest make room, and flushing all beats a late write', async () => {
  const now = vi.spyOn(performance, 'now').mockReturnValue(1);
  onTestFinished(() => now.mockRestore());
  const cache = new MemoryCache({ ttlSeconds: 300, maxMegabytes: 1 });
  const entry = { body: 'x'.repeat(1000), skus: [], stamp: cache.read('0').stamp };
  for (let index = 0; index < 1000; index++) cache.write(String(index), entry);
  expect(cache.read('0')).toHaveProperty('stamp');
  now.mockReturnValue(299_000);
  expect(cache.read('999')).toHaveProperty('body');
  now.mockReturnValue(301_000);
  expect(cache.read('999')).toHaveProperty('stamp');

  await cache.flushAll();
  cache.write('late', entry);
  expect(cache.read('late')).toHaveProperty('stamp');
});

test('two keys are equal exactly when their parts are', async () => {
  // Few and awkward, so that near misses are common.
  const word = fc.constantFrom('', 'a', '1', '"', ',', '\n', '{}', '__proto__', '\ud800');
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      word,
      fc.constantFrom(1, null, true),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(word, tie('value'), { maxKeys: 3 }),
    ),
  }));
  const parts = fc.tuple(value, fc.constantFrom('', 'a'), fc.dictionary(word, word, { maxKeys: 1 }));
  const keyOf = ([context, name, headers]) => cacheKey(canonical(context), name, headers);
  const copy = (each) => JSON.parse(JSON.stringify(each));
  const reversed = (each) =>
    JSON.parse(JSON.stringify(each), (_, member) =>
      member && typeof member === 'object' && !Array.isArray(member)
        ? Object.fromEntries(Object.entries(member).toReversed())
        : member,
    );

  await fc.assert(
    fc.property(parts, parts, (one, other) => {
      expect(keyOf(reversed(one))).toBe(keyOf(one));
      expect(isDeepStrictEqual(JSON.parse(canonical(one)), copy(one))).toBe(true);
      expect(keyOf(one) === keyOf(other)).toBe(isDeepStrictEqual(copy(one), copy(other)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
