import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { shardOf } from '../../src/bought/format.js';

test('published files stay readable: the hash is FNV-1a with its halves folded', () => {
  // FNV-1a's published values are 0xe40c292c for "a" and 0xbf9cf968 for "foobar".
  expect(shardOf('a', 2 ** 32)).toBe(0xe40ccd20);
  expect(shardOf('FooBar', 2 ** 32)).toBe(0xbf9c46f4);
});

test('any SKU has one shard in range, whatever its case', async () => {
  const property = fc.property(fc.string(), fc.integer({ min: 1, max: 1e5 }), (sku, shards) => {
    const shard = shardOf(sku, shards);
    expect(shard >= 0 && shard < shards && Number.isInteger(shard)).toBe(true);
    expect(shardOf(sku.toUpperCase(), shards)).toBe(shard);
  });
  await fc.assert(property, { seed: 1 });
});

test.each([64, 100, 256])('numbered SKUs spread evenly over %i shards', (shards) => {
  const sizes = Array.from({ length: shards }, () => 0);
  for (let number = 0; number < shards * 100; number++) sizes[shardOf(`SKU-${number}`, shards)]!++;
  expect(Math.max(...sizes)).toBeLessThan(150);
});
