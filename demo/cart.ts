import { catalogue, typeOf, type DemoProduct } from './catalogue.ts';
import type { Reply } from './reply.ts';

export interface CartLine {
  product: DemoProduct;
  quantity: number;
}

/**
 * The cart is in cookies, so the server remembers nothing. Each product has its own, `QUANTITY-TIME`, or two adds
 * in flight together would write over each other. Newest first.
 */
export function readCart(cookies: URLSearchParams): CartLine[] {
  return catalogue
    .map((product) => {
      const [quantity = 0, time = 0] = (cookies.get(`demo_cart_${product.id}`) ?? '').split('-').map(Number);
      return { product, quantity, time };
    })
    .filter(({ quantity }) => quantity > 0)
    .toSorted((a, b) => b.time - a.time);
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
  const quantity = readCart(cookies).find((line) => line.product === product)?.quantity ?? 0;
  return {
    body: form.has('in_cart') ? { backUrl: `${origin}/checkout/cart/` } : [],
    cookie: `demo_cart_${product.id}=${quantity + 1}-${Date.now()}; Path=/; SameSite=Lax`,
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
