import type { AdobeData, Candidate, PageType } from '../../types.ts';
import type { OutsideRequest } from './types.ts';

const SERVICE = 'https://commerce.adobe.io/recs/v1/precs';

const PAGE_TYPES: Record<PageType, string> = {
  product: 'Product',
  category: 'Category',
  cart: 'Cart',
  home: 'CMS',
  other: 'CMS',
};

type Unit = AdobeData['unit'] & { products?: (AdobeData['product'] | null)[] };
/** A unit that is named comes by itself, on any type of page. Otherwise the reply has all the units for this type. */
type Reply = Unit & { results: Unit[] };

/** One of the units defined in Adobe Product Recommendations, asked for as Adobe's own SDK does. */
export default async function adobeSource({
  settings,
  context,
  history,
  requestJson,
}: OutsideRequest): Promise<Candidate[]> {
  const { store, adobe } = settings;
  if (!adobe?.environmentId) throw new Error('No Adobe environment is set');

  const { cartSkus, views, purchases } = history;
  const path = adobe.unitId ? `/units/${encodeURIComponent(adobe.unitId)}` : '';
  const reply = await requestJson<Reply>(`${adobe.url || SERVICE}/preconfigured${path}`, {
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
  });

  const chosen = (reply.products ? [reply] : reply.results).find((unit) => unit.products?.length);
  if (!chosen) return [];
  const { products, ...unit } = chosen;
  return (products ?? []).flatMap((product) =>
    product ? { sku: product.sku, adobe: { unit, product } } : [],
  );
}
