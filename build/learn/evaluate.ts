import { learn } from './model.ts';
import type { Orders } from './orders.ts';

/** The share of an order's products for which one of the suggestions is in that order, averaged over orders. */
export interface Quality {
  /** The held-out orders that have two or more products. */
  orders: number;
  learnt: number;
  bestSellers: number;
}

const LEARNT_SHARE = 0.8;
/** What the widget shows by default. */
export const SHOWN = 6;

/** Learns from the earlier orders, and scores on the rest. Missing if there is nothing to score. */
export function evaluate(orders: Orders): Quality | undefined {
  const { baskets, skus } = orders;
  const first = Math.floor(baskets.length * LEARNT_SHARE);
  if (!first) return undefined;
  const { popular, related } = learn(orders, first);
  // As the widget does, best sellers fill a short list.
  const shown = (product: number, list: number[]): number[] =>
    [...new Set([...list, ...popular])].filter((each) => each !== product).slice(0, SHOWN);
  const learnt = related.map((list, product) => shown(product, list));
  const bestSellers = skus.map((_, product) => shown(product, []));

  const sums: Quality = { orders: 0, learnt: 0, bestSellers: 0 };
  const lastSeen = new Int32Array(skus.length);
  for (let order = first; order < baskets.length; order++) {
    const basket = baskets.row(order);
    if (basket.length < 2) continue;
    for (const product of basket) lastSeen[product] = order;
    const isInOrder = (product: number): boolean => lastSeen[product] === order;
    sums.orders++;
    for (const product of basket) {
      if (learnt[product]!.some(isInOrder)) sums.learnt += 1 / basket.length;
      if (bestSellers[product]!.some(isInOrder)) sums.bestSellers += 1 / basket.length;
    }
  }
  if (!sums.orders) return undefined;
  return { ...sums, learnt: sums.learnt / sums.orders, bestSellers: sums.bestSellers / sums.orders };
}
