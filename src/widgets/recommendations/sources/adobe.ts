import { disclose } from '../data/history.ts';
import { requestJson } from '../data/store-api.ts';
import type { AdobeData, Candidate, PageType, SourceRequest } from '../types.ts';

const SERVICE = 'https://commerce.adobe.io/recs/v1/precs';

const PAGE_TYPES: Record<PageType, string> = {
  product: 'Product',
  category: 'Category',
  cart: 'Cart',
  home: 'CMS',
  other: 'CMS',
};

type Unit = AdobeData['unit'] & { products?: (AdobeData['product'] | null)[] };

/** One of the units defined in Adobe Product Recommendations, asked for as Adobe's own SDK does. */
export default async function adobeSource({
  settings,
  context,
  signal,
}: SourceRequest): Promise<Candidate[]> {
  const { store, adobe } = settings;
  if (!adobe?.environmentId) throw new Error('No Adobe environment is set');

  const { cartSkus, views, purchases } = disclose(store);
  // All the page's units come in one reply, so that several widgets share the request.
  const { results } = await requestJson<{ results: Unit[] }>(
    `${adobe.url || SERVICE}/preconfigured`,
    signal,
    {
      method: 'POST',
      // The key is a public constant, the same for every merchant.
      headers: { 'Content-Type': 'application/json', 'X-Api-Key': 'recs_open' },
      body: JSON.stringify({
        environmentId: adobe.environmentId,
        alternateEnvironmentId: '',
        websiteCode: adobe.websiteCode,
        storeCode: adobe.storeCode,
        storeViewCode: store.code,
        defaultStoreViewCode: '',
        customerGroupCode: '',
        pageType: PAGE_TYPES[context.pageType],
        category: context.category?.path ?? '',
        currentSku: context.sku ?? '',
        cartSkus,
        userViewHistorySkus: views.map(({ sku }) => sku),
        userViewHistory: views,
        userPurchaseHistory: purchases,
      }),
    },
  );

  const chosen = results.find((unit) =>
    adobe.unitId ? unit.unitId === adobe.unitId : unit.products?.length,
  );
  if (!chosen) return [];
  const { products, ...unit } = chosen;
  return (products ?? []).flatMap((product) =>
    product ? { sku: product.sku, adobe: { unit, product } } : [],
  );
}
