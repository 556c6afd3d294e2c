import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cacheKey, canonical } from '../../gateway/cache/key.ts';
import { MemoryCache } from '../../gateway/cache/memory.ts';
import { hold, PATIENTLY, setUp } from './harness.ts';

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

test('two keys are equal exactly when their parts are', () => {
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

  fc.assert(
    fc.property(parts, parts, (one, other) => {
      expect(keyOf(reversed(one))).toBe(keyOf(one));
      expect(isDeepStrictEqual(JSON.parse(canonical(one)), copy(one))).toBe(true);
      expect(keyOf(one) === keyOf(other)).toBe(isDeepStrictEqual(copy(one), copy(other)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
