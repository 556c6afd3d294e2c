import type { RecommendationReply, RecommendationRequest } from '../../../../protocol.ts';
import type { OutsideRequest } from './types.ts';

/** Whatever a server of the merchant's own recommends. */
export default async function endpointSource({
  settings,
  context,
  history,
  requestJson,
}: OutsideRequest): Promise<string[]> {
  const { store, endpoint, limit } = settings;
  if (!endpoint?.url) throw new Error('No endpoint is set');

  const { sku, customerId, pageType, variantSku, options, category } = context;
  const body: RecommendationRequest = {
    context: {
      sku,
      customerId,
      pageType,
      variantSku,
      options,
      categoryId: category?.id,
      store: store.code,
      currency: store.currency,
      ...history,
      // The time of this view would make every request unique, and so defeat the server's cache.
      views: history.views.filter((view) => view.sku !== sku),
    },
    limit,
  };
  const { recommendations, failed } = await requestJson<RecommendationReply>(endpoint.url, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  });
  if (failed && !recommendations.length) throw new Error('The endpoint failed');
  // Only the SKU is taken, so that nothing else in the reply can reach the page.
  return recommendations.flatMap((entry) => {
    const found: unknown = typeof entry === 'object' ? entry?.sku : entry;
    return typeof found === 'string' ? found : [];
  });
}
