import { fetchCards } from '../data/cards.ts';
import { gather } from '../data/gather.ts';
import { views } from '../data/history.ts';
import type { Card, FindRequest } from '../types.ts';

/** What the shopper has viewed, newest first. Each product is asked for alone, so that all shoppers share its reply. */
export default async function viewedSource(request: FindRequest): Promise<Card[]> {
  const { settings, context, signal, isWanted } = request;
  const left = views(settings.store, context.sku).toReversed();
  const cards: Card[] = [];
  while (left.length && cards.length < settings.limit) {
    const batch = left.splice(0, settings.limit - cards.length);
    const requests = batch.map(async ({ sku }) => fetchCards(request, { skus: [sku] }));
    // With the earlier cards among the lists, a failure now does not lose them.
    const [, ...lists] = await gather(signal, [cards, ...requests]);
    cards.push(...lists.flat().filter(isWanted));
  }
  return cards;
}
