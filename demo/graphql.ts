import type { IncomingHttpHeaders } from 'node:http';
import { findProduct, type DemoProduct } from './catalogue.ts';

export const STORE = { code: 'default', currency: 'USD', locale: 'en-US' } as const;

/**
 * Answers the widget's one query in the shape that Magento would. The query's text is not parsed:
 * only a real store can say whether that is right.
 */
export function answerGraphql(url: URL, headers: IncomingHttpHeaders): { status: number; body: object } {
  if (headers.store !== STORE.code) return refuse('The demo has no such store view.');
  if (headers['content-currency'] !== STORE.currency) return refuse('The demo has no such currency.');

  let product: DemoProduct | undefined;
  try {
    product = findProduct(JSON.parse(url.searchParams.get('variables') ?? '').sku);
  } catch {
    return refuse('The variables must be a JSON object.');
  }

  const linked = (skus: string[] = []): object[] =>
    skus.flatMap((sku) => findProduct(sku) ?? []).map((each) => describe(each, url.origin));
  const item = product && {
    related_products: linked(product.related),
    upsell_products: linked(product.upsell),
    crosssell_products: linked(product.crosssell),
  };
  return { status: 200, body: { data: { products: { items: item ? [item] : [] } } } };
}

function refuse(message: string): { status: number; body: object } {
  return { status: 500, body: { errors: [{ message }] } };
}

function describe(product: DemoProduct, origin: string): object {
  return {
    sku: product.sku,
    name: product.name,
    url_key: product.urlKey,
    url_suffix: '.html',
    stock_status: product.soldOut ? 'OUT_OF_STOCK' : 'IN_STOCK',
    small_image: { url: `${origin}/media/${product.urlKey}.svg` },
    price_range: {
      minimum_price: { final_price: { value: product.price, currency: STORE.currency } },
      maximum_price: { final_price: { value: product.highestPrice ?? product.price } },
    },
  };
}
