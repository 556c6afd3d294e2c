import { toQuery } from '../../../search-criteria/query.ts';
import { queryProducts, renderInfo, urlKey } from '../data/store-api.ts';
import type { Candidate, SourceRequest } from '../types.ts';

/** The products that match a `searchCriteria` query, in its order. */
export default async function ruleSource(request: SourceRequest): Promise<Candidate[]> {
  const { rule, limit, store } = request.settings;
  if (!rule) throw new Error('No rule is set');

  const query = new URLSearchParams(typeof rule === 'string' ? rule : toQuery(rule));
  for (const name of ['fields', 'storeId', 'currencyCode', 'searchCriteria']) query.delete(name);
  // Without a size, Magento would render the whole catalogue. The spare is for the product being viewed.
  if (!query.has('searchCriteria[pageSize]') && !query.has('searchCriteria[page_size]')) {
    query.set('searchCriteria[pageSize]', `${+limit + 1}`);
  }
  const items = await renderInfo(request, `${query}`);

  // REST gives no SKU, and GraphQL cannot filter by id.
  const keys = store.graphqlUrl ? items.map(({ url }) => urlKey(url)) : [];
  const known = await queryProducts(request, 'url_key', keys);
  return items.map(({ id }) => ({ id, sku: known.find((product) => product.id === id)?.sku ?? '' }));
}
