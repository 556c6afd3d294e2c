import { fetchCards } from '../data/cards.ts';
import type { Card, SourceRequest } from '../types.ts';
import { blend } from './blend.ts';

/** How many products to ask for beyond the limit, since the page lists some of them. */
const SPARE = 12;
const SPARE_ON_CATEGORY = 24;

/** What the merchant linked to this product, the cart's and those viewed lately; then the rest of the category. */
export default function catalogSource(request: SourceRequest): Promise<Card[]> {
  const { pageType, category } = request.context;
  const linksOf = async (sku: string): Promise<Card[]> => {
    const cards = await fetchCards(request, { links: sku });
    return pageType === 'cart' ? cards.toSorted(crossSellsFirst) : cards;
  };
  const size = sizeFor(request);
  return blend(request, linksOf, category ? fetchCards(request, { category: category.id, size }) : []);
}

/** The website's best sellers or new products. */
export function topSource(request: SourceRequest, top: 'bestsellers' | 'new'): Promise<Card[]> {
  return fetchCards(request, { top, size: sizeFor(request) });
}

function sizeFor({ settings, context }: SourceRequest): number {
  return Number(settings.limit) + (context.pageType === 'category' ? SPARE_ON_CATEGORY : SPARE);
}

function crossSellsFirst(a: Card, b: Card): number {
  return (a.crossSell ?? Number.MAX_VALUE) - (b.crossSell ?? Number.MAX_VALUE);
}
