import type { RecommendationRequest, RequestContext, View } from '../../src/protocol.ts';

const START = Date.UTC(2026, 0, 1);
const PAGE_MS = 30_000;
/** Of shoppers, those who arrive with no history. */
const NEW_SHARE = 0.6;
/** After each page. So a visit has four on average. */
const LEAVE_CHANCE = 0.25;
const ADD_CHANCE = 0.1;

/**
 * What the widget sends for `count` product pages, the same on every run. A product's share of the views is
 * inversely proportional to its rank.
 */
export function simulateShoppers(count: number, products: number): RecommendationRequest[] {
  let seed = 1;
  const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const pick = (): string => `SKU-${Math.floor((products + 1) ** random())}`;
  const requests: RecommendationRequest[] = [];
  const view = (sku: string): View => ({
    sku,
    date: new Date(START + requests.length * PAGE_MS).toISOString(),
  });

  while (requests.length < count) {
    let views = random() < NEW_SHARE ? [] : [view(pick())];
    let cartSkus: string[] = [];
    do {
      const sku = pick();
      views = views.filter((each) => each.sku !== sku).slice(-19);
      const page: RequestContext = { sku, pageType: 'product', store: 'default', currency: 'USD' };
      requests.push({ context: { ...page, cartSkus, views, purchases: [] }, limit: 6 });
      views = [...views, view(sku)];
      if (random() < ADD_CHANCE) cartSkus = [sku, ...cartSkus];
    } while (random() > LEAVE_CHANCE);
  }
  return requests.slice(0, count);
}
