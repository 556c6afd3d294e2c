import $ from 'jquery';
import { keyOf } from '../../../bought/format.ts';
import type { Card, SourceRequest } from '../types.ts';
import { requestJson } from './request.ts';

/** One list, as `Model/Cards/Lists.php` reads it. `brief` is for a list that few other shoppers will ask for. */
type CardsQuery =
  | { links: string }
  | { category: number; size: number }
  | { top: 'bestsellers' | 'new'; size: number }
  | { skus: string[]; brief?: 1 }
  | { ids: number[]; brief?: 1 };

/**
 * The list's products that can be bought, from the module's own route. The page cache keeps each reply, so an
 * address must depend on nothing but the list. Those asked for by SKU come in any order.
 */
export async function fetchCards({ settings, signal }: SourceRequest, query: CardsQuery): Promise<Card[]> {
  const { baseUrl, code, currency } = settings.store;
  // Magento 2.4.8 cuts `mc_`, `utm_` and `_bta_` and what follows out of its cache key, even from a SKU.
  const parameters = $.param({ ...query, store: code, currency }).replaceAll('_', '%5F');
  const url = `${baseUrl}magemix/cards/?${parameters}`;
  const { cards } = await requestJson<{ cards: Card[] }>(url, signal);
  return cards.filter(Boolean);
}

/** In the order of `skus`. */
export async function fetchBySku(request: SourceRequest, skus: string[]): Promise<Card[]> {
  const cards = skus.length ? await fetchCards(request, { skus }) : [];
  return skus.flatMap((sku) => cards.filter((card) => keyOf(card.sku) === keyOf(sku)));
}
