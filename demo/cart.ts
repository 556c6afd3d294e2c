import { catalogue, typeOf, type DemoProduct } from './catalogue.ts';
import type { Reply } from './reply.ts';

export interface CartLine {
  product: DemoProduct;
  quantity: number;
}

/** The cart is a cookie of product ids, so the server remembers nothing. Newest first. */
export function readCart(cookies: URLSearchParams): CartLine[] {
  const ids = (cookies.get('demo_cart') ?? '').split('-').map(Number);
  return [...new Set(ids)].flatMap((id) => {
    const product = catalogue.find((each) => each.id === id);
    return product ? { product, quantity: ids.filter((each) => each === id).length } : [];
  });
}

/** Answers as Magento's `checkout/cart/add` does. */
export function addToCart(form: URLSearchParams, cookies: URLSearchParams, origin: string): Reply {
  const product = catalogue.find(({ id }) => String(id) === form.get('product'));
  if (!product || !form.get('form_key') || form.get('form_key') !== cookies.get('form_key')) {
    return { status: 400, body: 'Unknown product or wrong form key' };
  }
  if (product.soldOut || (product.sizes && !form.get('size'))) {
    return { body: { backUrl: `${origin}/${product.urlKey}.html` } };
  }
  const ids = `${product.id}-${cookies.get('demo_cart') ?? ''}`.slice(0, 200);
  return {
    body: form.has('in_cart') ? { backUrl: `${origin}/checkout/cart/` } : [],
    cookie: `demo_cart=${ids}; Path=/; SameSite=Lax`,
  };
}

/** The `cart` section of Magento's customer data. */
export function describeCart(lines: CartLine[], origin: string): object {
  return {
    summary_count: lines.reduce((sum, { quantity }) => sum + quantity, 0),
    items: lines.map(({ product, quantity }) => ({
      product_id: String(product.id),
      product_sku: product.sku,
      magemix_sku: product.sku,
      product_type: typeOf(product),
      product_url: `${origin}/${product.urlKey}.html`,
      qty: quantity,
    })),
  };
}
