import { cart, isInCart } from '../data/cart.ts';
import { gather } from '../data/gather.ts';
import { views } from '../data/history.ts';
import type { Card, SourceRequest } from '../types.ts';

/** How many of the cart's products, and of those viewed, have a say. */
const RECENT = 3;
const WEIGHTS = { current: 3, inCart: 2, viewed: 1 };

/**
 * Blends the lists of this product, the cart's and those viewed lately, and puts `rest` after them. Each list is
 * asked for on its own, so that the page cache can give it to every shopper, whatever their history.
 */
export async function blend(
  { settings, context, signal }: SourceRequest,
  listOf: (sku: string) => Promise<Card[]>,
  rest: Promise<Card[]> | Card[],
): Promise<Card[]> {
  const inCart = cart();
  const viewed = views(settings.store, context.sku);
  const starts = [
    ...(context.sku ? [{ sku: context.sku, weight: WEIGHTS.current }] : []),
    ...inCart
      .slice(0, RECENT)
      .map((item) => ({ sku: item.magemix_sku ?? item.product_sku, weight: WEIGHTS.inCart })),
    ...viewed
      .slice(-RECENT)
      .map(({ sku }) => ({ sku, weight: WEIGHTS.viewed }))
      .toReversed(),
  ];
  const [last, ...lists] = await gather(signal, [rest, ...starts.map(({ sku }) => listOf(sku))]);

  // Reciprocal rank fusion: a product counts for more near the top of a list, and in a weightier list.
  const scores: Record<number, number> = {};
  for (const [n, list] of lists.entries()) {
    for (const [rank, { id }] of list.entries()) {
      scores[id] = (scores[id] ?? 0) + starts[n]!.weight / (rank + 2);
    }
  }
  const ranked = lists.flat().toSorted((a, b) => scores[b.id]! - scores[a.id]!);
  return [...ranked, ...last!].filter((card) => !isInCart(card, inCart));
}
