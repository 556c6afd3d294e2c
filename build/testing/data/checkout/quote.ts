import { CURRENCY, decimal, round, withBase } from '../money.ts';
import type { Cart, CartItem, CheckoutFacts, ShippingRate } from './model.ts';

type Print = (amount: number) => string | number;

export function quoteDataOf({ cart, customer }: CheckoutFacts): object {
  const { subtotal } = cart;
  return {
    entity_id: customer ? String(cart.id) : cart.maskedId,
    store_id: 1,
    is_active: '1',
    is_virtual: cart.isVirtual ? '1' : '0',
    is_multi_shipping: '0',
    is_persistent: '0',
    items_count: String(cart.items.length),
    items_qty: decimal(cart.qty),
    base_currency_code: CURRENCY,
    store_currency_code: CURRENCY,
    quote_currency_code: CURRENCY,
    ...withBase({ subtotal, subtotal_with_discount: subtotal, grand_total: subtotal }, decimal),
    coupon_code: null,
    customer_is_guest: customer ? '0' : '1',
    customer_id: customer && String(customer.id),
    customer_group_id: customer?.groupId ?? 0,
    customer_email: customer && customer.email,
    customer_firstname: customer && customer.firstname,
    customer_lastname: customer && customer.lastname,
  };
}

export function quoteItemOf(item: CartItem, cart: Cart): object {
  const { id, type, sku, name, price, image } = item.product;
  return {
    item_id: String(item.id),
    quote_id: String(cart.id),
    product_id: String(id),
    product_type: type,
    parent_item_id: null,
    is_virtual: cart.isVirtual ? '1' : '0',
    sku: item.sku,
    name,
    qty: item.qty,
    ...itemAmounts(item, decimal),
    product: { entity_id: String(id), type_id: type, sku, name, price: decimal(price) },
    options: optionsOf(item),
    thumbnail: image,
    has_error: false,
    message: '',
  };
}

/** The page has amounts as text and the REST API has numbers, which is what `print` chooses. */
export function totalsOf(cart: Cart, rate: ShippingRate | undefined, print: Print): object {
  const { subtotal } = cart;
  const shipping = rate?.amount ?? 0;
  const total = round(subtotal + shipping);
  const segment = (code: string, title: string, amount: number, extra: object = {}): object => ({
    code,
    title,
    value: print(amount),
    ...extra,
  });

  return {
    ...withBase(
      {
        subtotal,
        subtotal_with_discount: subtotal,
        subtotal_incl_tax: subtotal,
        discount_amount: 0,
        tax_amount: 0,
        shipping_amount: shipping,
        shipping_incl_tax: shipping,
        shipping_tax_amount: 0,
        shipping_discount_amount: 0,
        grand_total: total,
      },
      print,
    ),
    base_currency_code: CURRENCY,
    quote_currency_code: CURRENCY,
    coupon_code: null,
    items_qty: print(cart.qty),
    items: cart.items.map((item) => ({
      item_id: print === decimal ? String(item.id) : item.id,
      name: item.product.name,
      qty: item.qty,
      ...itemAmounts(item, print),
      options: JSON.stringify(optionsOf(item)),
      weee_tax_applied: null,
      weee_tax_applied_amount: null,
    })),
    total_segments: [
      segment('subtotal', 'Goods', subtotal),
      ...(cart.isVirtual ? [] : [segment('shipping', 'Delivery', shipping)]),
      segment('tax', 'Tax', 0, { extension_attributes: { tax_grandtotal_details: [] } }),
      segment('grand_total', 'To pay', total, { area: 'footer' }),
    ],
  };
}

function itemAmounts({ price, rowTotal }: CartItem, print: Print): object {
  return {
    ...withBase(
      {
        price,
        price_incl_tax: price,
        row_total: rowTotal,
        row_total_incl_tax: rowTotal,
        tax_amount: 0,
        discount_amount: 0,
      },
      print,
    ),
    tax_percent: print(0),
    discount_percent: print(0),
  };
}

function optionsOf({ options }: CartItem): object[] {
  return options.map(({ value, label }) => ({ value, label }));
}
