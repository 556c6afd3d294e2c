import type { Candidate, SourceRequest } from '../types.ts';
import { queryProducts, renderInfo } from './store-api.ts';

/** Gives each candidate its id and the store's spelling of its SKU, and drops those that the store lacks. */
export default async function identify(
  request: SourceRequest,
  candidates: Candidate[],
): Promise<Candidate[]> {
  const skus = candidates.filter(({ id }) => !id).map(({ sku }) => sku);
  const known = await (request.settings.store.graphqlUrl
    ? queryProducts(request, 'sku', skus)
    : askOneByOne(request, skus));

  return candidates.flatMap((candidate) => {
    if (candidate.id) return candidate;
    // Magento does not tell SKUs apart by case.
    const match = known.find(({ sku }) => sku.toLowerCase() === candidate.sku.toLowerCase());
    return match ? { ...candidate, ...match } : [];
  });
}

/** REST's replies have no SKU, so only a request for one product tells which is which. */
async function askOneByOne(request: SourceRequest, skus: string[]): Promise<Candidate[]> {
  const filter = 'searchCriteria[filter_groups][0][filters][0]';
  const replies = skus.map(async (sku) => {
    const items = await renderInfo(
      request,
      `${filter}[field]=sku&${filter}[value]=${encodeURIComponent(sku)}`,
    );
    return items.map(({ id }) => ({ id, sku }));
  });
  return (await Promise.all(replies)).flat();
}
