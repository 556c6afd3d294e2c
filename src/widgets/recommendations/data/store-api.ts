import type { Candidate, Price, Product, SourceRequest, Store } from '../types.ts';

/** No reply is read beyond this many bytes. */
const MAX_BYTES = 1e6;

const FIELDS: string = 'id,type,name,url,is_salable,images,add_to_cart_button,price_info';

interface Amounts {
  final_price: number;
  regular_price: number;
}

/** An item of `/V1/products-render-info`. It has no SKU. */
export interface RenderInfo {
  id: number;
  type: string;
  name: string;
  url: string;
  is_salable: string;
  images?: NonNullable<Product['image']>[];
  add_to_cart_button?: { required_options: boolean };
  price_info: Amounts & {
    max_price: number;
    extension_attributes?: { tax_adjustments?: Amounts; msrp?: { is_applicable: string } };
  };
}

interface Shared {
  controller: AbortController;
  users: number;
  reply: Promise<unknown>;
}

const pending: Record<string, Shared | undefined> = {};

/**
 * Fetches JSON, whose shape the caller must check. Equal requests in flight are sent once, and cancelled only
 * when every caller has given up.
 */
export function requestJson<Reply>(url: string, signal: AbortSignal, init?: RequestInit): Promise<Reply> {
  signal.throwIfAborted();
  const key = JSON.stringify([url, init]);
  const controller = new AbortController();
  const shared: Shared = (pending[key] ??= {
    controller,
    users: 0,
    reply: download(url, { ...init, signal: controller.signal }).finally(() => end()),
  });
  const end = (): void => {
    if (pending[key] === shared) delete pending[key];
    // This also hangs up on a reply that was refused before its end.
    shared.controller.abort();
  };
  shared.users++;
  signal.addEventListener('abort', () => --shared.users || end());
  return shared.reply as Promise<Reply>;
}

async function download(url: string, init: RequestInit): Promise<unknown> {
  const response = await fetch(url, init);
  const reader = response.body!.getReader();
  const decoder = new TextDecoder();
  for (let text = '', bytes = 0; response.ok && bytes <= MAX_BYTES;) {
    const { done, value } = await reader.read();
    if (done) return JSON.parse(text);
    bytes += value.length;
    text += decoder.decode(value, { stream: true });
  }
  throw new Error(response.ok ? 'Too large' : `${response.status} ${url}`);
}

/** Products from GraphQL, by GET so that the page cache can keep them. */
export async function queryProducts<Item>(
  { settings: { store }, signal }: SourceRequest,
  field: string,
  values: string[],
  fields: string = '',
): Promise<(Item & Required<Pick<Candidate, 'id' | 'sku'>>)[]> {
  if (!values.length) return [];
  const query = `{products(filter:{${field}:{in:${JSON.stringify(values)}}},pageSize:60){items{id sku${fields}}}}`;
  const { data, errors } = await requestJson<{ data: { products: { items: [] } }; errors?: [Error] }>(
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

export function isWebAddress(address: unknown): boolean {
  return /^https?:\/\//i.test(address as string);
}

/**
 * Asks the route behind Magento's own "recently viewed" widget. It prices by the shopper's session with the code
 * of the product's page, and leaves out what is disabled, hidden or out of stock.
 */
export async function renderInfo(
  { settings: { store }, signal }: SourceRequest,
  criteria: string,
): Promise<RenderInfo[]> {
  const { items } = await requestJson<{ items: RenderInfo[] | null }>(
    `${store.restUrl}V1/products-render-info?storeId=${store.id}&currencyCode=${store.currency}&${criteria}&fields=items[${FIELDS}]`,
    signal,
  );
  // With `fields`, Magento sends null for an empty list.
  return items === null ? [] : items;
}

/** The candidates that can be bought, in the order given. */
export async function fetchProducts(
  request: SourceRequest,
  candidates: Candidate[],
  source: string,
): Promise<Product[]> {
  const filter = 'searchCriteria[filter_groups][0][filters][0]';
  const ids = candidates.map(({ id }) => +id!);
  const items = await renderInfo(
    request,
    `${filter}[field]=entity_id&${filter}[condition_type]=in&${filter}[value]=${ids}`,
  );

  return candidates.flatMap(({ sku, adobe }, n) => {
    const item = items.find(({ id }) => id === ids[n]);
    if (!item?.name || !+item.is_salable || !isWebAddress(item.url)) return [];
    return {
      id: item.id,
      sku,
      type: item.type,
      name: decodeEntities(item.name),
      url: item.url,
      // The first is the size of the theme's product grid.
      image: item.images?.find(({ url }) => isWebAddress(url)),
      price: readPrice(item, request.settings.store),
      canAdd: /^(simple|virtual)$/.test(item.type) && !item.add_to_cart_button?.required_options,
      source,
      adobe,
    };
  });
}

function readPrice({ type, price_info: info }: RenderInfo, store: Store): Price | undefined {
  const { tax_adjustments: net = info, msrp } = info.extension_attributes ?? {};
  const shown = store.taxDisplay > 1 ? info : net;
  if (msrp?.is_applicable || !Number.isFinite(shown.final_price)) return undefined;

  // A configurable product's page shows no old price until a variant is chosen. A grouped product's is 0.
  const fromOptions = /^(configurable|grouped)$/.test(type);
  const regular = (amounts: Amounts): number => (fromOptions ? amounts.final_price : amounts.regular_price);
  return {
    final: shown.final_price,
    regular: regular(shown),
    ...(store.taxDisplay > 2 && { finalExclTax: net.final_price, regularExclTax: regular(net) }),
    asLowAs: fromOptions || (type === 'bundle' && info.max_price > info.final_price),
  };
}

/** Names are stored with entities, such as `&trade;`. With `<` escaped first, no element can result. */
function decodeEntities(text: string): string {
  return new DOMParser().parseFromString(text.replace(/</g, '&lt;'), 'text/html').body.textContent.trim();
}
