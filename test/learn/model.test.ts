import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../../build/learn/evaluate.ts';
import { learn } from '../../build/learn/model.ts';
import { OrderLines } from '../../build/learn/orders.ts';
import { listsOf } from '../../build/learn/publish.ts';
import { DAY, ordersOf, times } from './support.ts';

const listsFor = (...given: Parameters<typeof ordersOf>) => {
  const orders = ordersOf(...given);
  return listsOf(learn(orders), orders.skus);
};

test('lists what is bought together, best first, and the best sellers', () => {
  expect(listsFor([...times(5, 'tea mug'), ...times(3, 'tea jam'), ...times(20, 'bag')])).toEqual({
    popular: ['bag', 'tea', 'mug', 'jam'],
    products: { tea: ['mug', 'jam'], mug: ['tea'], jam: ['tea'] },
  });
});

test('a product that is twice in an order counts once', () => {
  expect(listsFor(times(2, 'tea mug mug tea')).products).toEqual({});
});

test('SKUs that differ in case are one product, in its usual spelling', () => {
  expect(listsFor(['tea MUG', 'tea Mug', 'tea Mug']).products).toEqual({ tea: ['Mug'], Mug: ['tea'] });
});

test('a small order outweighs a large one, and a very large one makes no pairs', () => {
  const many = (count: number) => Array.from({ length: count }, (_, index) => `x${index}`).join(' ');
  expect(listsFor([...times(4, `tea jam ${many(20)}`), ...times(3, 'tea mug')]).products['tea']![0]).toBe(
    'mug',
  );
  expect(listsFor(times(3, many(201))).products).toEqual({});
});

test('recent orders outweigh old ones', () => {
  const baskets = [...times(6000, 'tea jam'), ...times(5000, 'tea mug')];
  expect(listsFor(baskets, () => 0).products['tea']).toEqual(['jam', 'mug']);
  expect(listsFor(baskets, (index) => index * 0.05 * DAY).products['tea']).toEqual(['mug', 'jam']);
});

test('a quiet shop does not forget its earlier years', () => {
  const baskets = [...times(40, 'tea jam'), ...times(3, 'tea mug')];
  expect(listsFor(baskets, (index) => (index < 40 ? 0 : 900 * DAY)).products['tea']).toEqual(['jam', 'mug']);
});

test('a product for other orders goes before a second one for the same', () => {
  expect(listsFor([...times(10, 'tea cup pot'), ...times(5, 'tea jam')]).products['tea']).toEqual([
    'cup',
    'jam',
    'pot',
  ]);
});

test('a pair is listed just when three orders share it, in any order of the lines', async () => {
  const line = fc.tuple(fc.nat(12), fc.constantFrom('a', 'b', 'c', '__proto__', '7'));
  const listsFrom = (all: [number, string][]) => {
    const lines = new OrderLines();
    for (const [order, sku] of all) lines.add(String(order), sku);
    const orders = lines.finish();
    return listsOf(learn(orders), orders.skus);
  };
  await fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 60, size: 'max' }), (all) => {
      const { products } = listsFrom(all);
      const ordersWith = (sku: string) =>
        new Set(all.filter((each) => each[1] === sku).map(([order]) => order));
      const skus = [...new Set(all.map(([, sku]) => sku))];
      for (const sku of skus) {
        const partners = skus.filter(
          (other) =>
            other !== sku && [...ordersWith(sku)].filter((each) => ordersWith(other).has(each)).length >= 3,
        );
        expect((new Map(Object.entries(products)).get(sku) ?? []).toSorted()).toEqual(partners.toSorted());
      }
      expect(listsFrom(all.toReversed())).toEqual(listsFrom(all));
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('the score is from the latest fifth, which it does not learn from', () => {
  const best = ['a', 'b', 'c', 'd', 'e', 'f'].flatMap((sku) => times(6, sku));
  const latest = [...times(4, 'tea mug'), ...times(4, 'new novel'), 'tea f new', 'lone'];
  expect(evaluate(ordersOf([...best, ...times(4, 'tea mug'), ...latest]))).toEqual({
    orders: 9,
    learnt: expect.closeTo((4 + 2 / 3) / 9),
    bestSellers: expect.closeTo(2 / 3 / 9),
  });
  expect(evaluate(ordersOf(times(10, 'tea')))).toBeUndefined();
});
