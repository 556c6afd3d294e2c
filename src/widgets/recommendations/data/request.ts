import type { SourceRequest } from '../types.ts';

/** No reply is read beyond this many bytes. */
const MAX_BYTES = 1e6;

interface Shared {
  controller: AbortController;
  users: number;
  reply: Promise<unknown>;
}

const pending = new Map<string, Shared>();

/**
 * Fetches JSON, whose shape the caller must check. Equal requests in flight are sent once, and cancelled only
 * when every caller has given up.
 */
export function requestJson<Reply>(url: string, signal: AbortSignal, init?: RequestInit): Promise<Reply> {
  signal.throwIfAborted();
  const key = JSON.stringify([url, init]);
  let shared = pending.get(key)!;
  if (!shared?.users) {
    const controller = new AbortController();
    const reply = download(url, { ...init, signal: controller.signal }).finally(() => {
      shared.users = 0;
      // Hangs up on a reply that was refused before its end.
      controller.abort();
    });
    pending.set(key, (shared = { controller, users: 0, reply }));
  }
  shared.users++;
  signal.addEventListener('abort', () => shared.users && !--shared.users && shared.controller.abort());
  return shared.reply as Promise<Reply>;
}

/** Products from the store's GraphQL API, by GET so that the page cache can keep them. */
export async function queryProducts<Item>(
  { settings: { store }, signal }: SourceRequest,
  field: string,
  values: string[],
  fields: string = '',
): Promise<(Item & { id: number; sku: string })[]> {
  if (!values.length) return [];
  const query = `{products(filter:{${field}:{in:${JSON.stringify(values)}}},pageSize:50){items{id sku${fields}}}}`;
  const { data, errors } = await requestJson<GraphqlReply<Item>>(
    `${store.graphqlUrl}?query=${encodeURIComponent(query)}`,
    signal,
    { headers: { Store: store.code } },
  );
  if (errors) throw new Error(errors[0].message);
  return data.products.items.filter(Boolean);
}

/** The `url_key` in a product's address. */
export function urlKey(url: string): string {
  return /([^/.]*)(\.\w+)?\/?$/.exec(url)![1]!;
}

interface GraphqlReply<Item> {
  data: { products: { items: (Item & { id: number; sku: string })[] } };
  errors?: [{ message: string }];
}

async function download(url: string, init: RequestInit): Promise<unknown> {
  const response = await fetch(url, init);
  if (!response.ok) throw new Error(`Status ${response.status}`);
  const reader = response.body!.getReader();
  const decoder = new TextDecoder();
  for (let text = '', bytes = 0; ;) {
    const { done, value } = await reader.read();
    if (done) return JSON.parse(text);
    if ((bytes += value.length) > MAX_BYTES) throw new Error('Reply too large');
    text += decoder.decode(value, { stream: true });
  }
}
