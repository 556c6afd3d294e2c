import type { Product, Store } from './types.ts';

/** The GraphQL selection that `readProduct` understands. */
export const PRODUCT_FIELDS: string =
  'sku name url_key url_suffix stock_status small_image{url} ' +
  'price_range{minimum_price{final_price{value currency}} maximum_price{final_price{value}}}';

/** A product as GraphQL gives it. Almost any field can be null in Magento's schema. */
export interface ProductReply {
  sku?: string | null;
  name?: string | null;
  url_key?: string | null;
  url_suffix?: string | null;
  stock_status?: string | null;
  small_image?: { url?: string | null } | null;
  price_range?: { minimum_price?: PriceReply; maximum_price?: PriceReply | null };
}

interface PriceReply {
  final_price?: { value?: number | null; currency?: string | null };
}

/** Gives nothing for a product that lacks what a card needs: a SKU, a name, an address and a price. */
export function readProduct(reply: ProductReply | null, store: Store): Product | undefined {
  const lowest = reply?.price_range?.minimum_price?.final_price;
  if (!reply?.sku || !reply.name || !reply.url_key || typeof lowest?.value !== 'number') return undefined;

  const path = (reply.url_key + (reply.url_suffix ?? '')).split('/').map(encodeURIComponent).join('/');
  const url = webAddress(store.baseUrl + path);
  if (!url) return undefined;

  return {
    sku: reply.sku,
    name: decodeEntities(reply.name).trim(),
    url,
    imageUrl: webAddress(reply.small_image?.url),
    inStock: reply.stock_status === 'IN_STOCK',
    price: {
      amount: lowest.value,
      currency: lowest.currency ?? store.currency,
      varies: (reply.price_range?.maximum_price?.final_price?.value ?? 0) > lowest.value,
    },
  };
}

function webAddress(address: string | null | undefined): string | undefined {
  return address && /^https?:\/\//i.test(address) ? address : undefined;
}

/** Names are stored with entities, such as `&trade;`. With `<` escaped first, no element can result. */
function decodeEntities(text: string): string {
  return new DOMParser().parseFromString(text.replace(/</g, '&lt;'), 'text/html').body.textContent ?? '';
}
