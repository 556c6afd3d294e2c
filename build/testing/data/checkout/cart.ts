import type { ConfigurableProduct, Variant } from '../catalog/model.ts';
import { toProduct } from '../catalog/product.ts';
import { defineFixture, FixtureError, type Fixture, type FixtureContext } from '../model.ts';
import { checkAmount, decimal, priceHtml, round } from '../money.ts';
import { setSection, storeUrl } from '../page.ts';
import { checkKeys } from '../values.ts';
import type { Cart, CartItem, CartItemValues, CartValues } from './model.ts';
import { refuseAfterCheckout } from './started.ts';

export const cartFixture: Fixture<CartValues, Cart> = defineFixture({
  name: 'cart',
  defaults: (id): CartValues => ({
    id,
    maskedId: `guestCart${String(id).padStart(23, '0')}`,
    isVirtual: false,
    items: [{}],
  }),
  apply(values, context): Cart {
    refuseAfterCheckout('cart', context);
    const items = values.items.map((item) => completeItem(item, context));
    const qty = items.reduce((sum, item) => sum + item.qty, 0);
    const subtotal = round(items.reduce((sum, item) => sum + item.rowTotal, 0));
    const section = {
      summary_count: qty,
      subtotalAmount: decimal(subtotal),
      subtotal: priceHtml(subtotal),
      subtotal_excl_tax: priceHtml(subtotal),
      subtotal_incl_tax: priceHtml(subtotal),
      // The minicart lists the newest first.
      items: items.map((item) => sectionItem(item, context)).toReversed(),
      possible_onepage_checkout: true,
      isGuestCheckoutAllowed: true,
      extra_actions: '',
      website_id: '1',
      storeId: '1',
    };
    setSection(context, 'cart', section);
    return { ...values, items, qty, subtotal, section };
  },
});

export function thumbnailOf({ product }: CartItem): object {
  return { src: product.image, alt: product.name, width: 80, height: 80 };
}

function completeItem(given: CartItemValues, context: FixtureContext): CartItem {
  checkKeys('A cart item', { product: true, qty: true, options: true }, given);
  const { qty = 1, options: labels = {} } = given;
  checkAmount("A cart item's qty", qty);
  const product = toProduct(given.product, context);
  const item = { id: context.nextId(), product, qty };

  if (product.type === 'simple') {
    if (Object.keys(labels).length > 0)
      throw new FixtureError(`${product.sku} is a simple product, so it has no options.`);
    return {
      ...item,
      sku: product.sku,
      price: product.price,
      rowTotal: round(product.price * qty),
      options: [],
    };
  }
  const { sku, price, options: chosen } = findVariant(product, labels);
  const options = Object.values(product.attributes).map(({ id, code, label }) => ({
    label,
    value: chosen[code]!.label,
    attributeId: id,
    optionId: chosen[code]!.id,
  }));
  return { ...item, sku, price, rowTotal: round(price * qty), options };
}

function findVariant(product: ConfigurableProduct, labels: Record<string, string>): Variant {
  const wanted = Object.entries(labels);
  const found = product.variants.find(({ options }) =>
    wanted.every(([code, label]) => options[code]?.label === label),
  );
  if (found) return found;

  const offered = Object.values(product.attributes).map(
    ({ code, options }) =>
      `${code}: ${options.flatMap(({ label, inStock }) => (inStock ? [label] : [])).join(', ')}`,
  );
  throw new FixtureError(
    `${product.sku} has no variant with ${JSON.stringify(labels)}. It has ${offered.join('; ')}.`,
  );
}

function sectionItem(item: CartItem, context: FixtureContext): object {
  const { product } = item;
  return {
    item_id: String(item.id),
    qty: item.qty,
    options: item.options.map(({ label, value, attributeId, optionId }) => ({
      label,
      value,
      option_id: attributeId,
      option_value: String(optionId),
    })),
    product_id: String(product.id),
    product_type: product.type,
    product_sku: item.sku,
    product_name: product.name,
    product_url: product.url,
    product_has_url: true,
    product_price: priceHtml(item.price),
    product_price_value: item.price,
    product_image: thumbnailOf(item),
    configure_url: storeUrl(context, `checkout/cart/configure/id/${item.id}/product_id/${product.id}/`),
    is_visible_in_site_visibility: true,
    canApplyMsrp: false,
    message: '',
  };
}
