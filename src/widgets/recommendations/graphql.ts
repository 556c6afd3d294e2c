import type { SourceRequest } from './types.ts';

/**
 * Runs a query against the store's own GraphQL API, and rejects unless it wholly succeeded.
 * It goes by GET, because that is what Magento's page cache and Varnish keep.
 */
export async function queryStore<Data>(
  query: string,
  variables: object,
  { store, signal }: Pick<SourceRequest, 'store' | 'signal'>,
): Promise<Data> {
  const url = new URL(store.graphqlUrl, location.href);
  url.searchParams.set('query', query);
  url.searchParams.set('variables', JSON.stringify(variables));

  const response = await fetch(url.href, {
    headers: { Store: store.code, 'Content-Currency': store.currency },
    signal,
  });
  if (!response.ok) throw new Error(`GraphQL answered with status ${response.status}.`);

  const reply: { data: Data; errors?: { message: string }[] } = await response.json();
  if (reply.errors?.[0]) throw new Error(reply.errors[0].message);
  return reply.data;
}
