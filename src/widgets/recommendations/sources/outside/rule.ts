import { toQuery } from '../../../../search-criteria/query.ts';
import type { Candidate } from '../../types.ts';
import type { OutsideRequest } from './types.ts';

/** Beyond the unit's limit, for the product being viewed and those that the page lists. */
const SPARE = 12;

/** The products that match a `searchCriteria` query, in its order. */
export default async function ruleSource({ settings, requestJson }: OutsideRequest): Promise<Candidate[]> {
  const { rule, limit, store } = settings;
  if (!rule) throw new Error('No rule is set');

  const query = new URLSearchParams(typeof rule === 'string' ? rule : toQuery(rule));
  query.delete('searchCriteria');
  query.set('storeId', `${store.id}`);
  query.set('currencyCode', store.currency);
  query.set('fields', 'items[id]');
  // Without a size, Magento would render the whole catalogue.
  if (!query.has('searchCriteria[pageSize]') && !query.has('searchCriteria[page_size]')) {
    query.set('searchCriteria[pageSize]', `${Number(limit) + SPARE}`);
  }
  // The one search route that needs no token. With `fields`, it sends null for an empty list.
  const { items } = await requestJson<{ items: { id: number }[] | null }>(
    `${store.restUrl}V1/products-render-info?${query}`,
  );
  return items === null ? [] : items.map(({ id }) => ({ id }));
}
