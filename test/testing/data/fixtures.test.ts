import { expect, test, vi } from 'vitest';
import { createStorefront, defineFixture, type Storefront } from '../../../build/testing/index.ts';
import { open } from './open.ts';

const CUSTOMER_DATA = 'Magento_Customer/js/customer-data';
const post = async ({ window }: Storefront, path: string, body: object = {}) => {
  const headers = { 'content-type': 'application/json' };
  return (await window.fetch(path, { method: 'POST', headers, body: JSON.stringify(body) })).json();
};

test('no two products or customers share an id, a SKU or an address', async () => {
  const { data } = await open({ store: false });
  const smocks = data.configurableProduct({}, { count: 2 });
  const products = [
    ...data.product({}, { count: 2 }),
    ...smocks,
    ...smocks.flatMap(({ variants }) => variants),
  ];
  const customers = data.customer({}, { count: 2 });

  expect(new Set(products.map(({ id }) => id)).size).toBe(16);
  expect(new Set(products.map(({ sku }) => sku)).size).toBe(16);
  expect(new Set(customers.flatMap(({ email, addresses }) => [email, addresses[0].street[0]])).size).toBe(4);
});

test("a product's text is never markup", async () => {
  const { data, document } = await open({ store: false });
  const name = `</script><b title="'">$5 & up`;
  const product = data.configurableProduct({
    name,
    sku: name,
    attributes: [{ code: 'size', options: [name] }],
  });
  document.body.innerHTML = product.html + data.category({ name, products: [product] }).html;

  expect(document.querySelector('b')).toBeNull();
  expect(document.querySelector('form').dataset.productSku).toBe(name);
  expect(JSON.parse(document.querySelector<HTMLElement>('.swatch-opt').dataset.mageInit)).toEqual({
    'Magento_Swatches/js/swatch-renderer': product.swatchConfig,
  });
});

test('a category lies under its parent', async () => {
  const { data } = await open({ store: false });
  data.category({ name: 'Home & Garden', products: [] }, { as: 'home' });
  expect(data.category({ name: 'Pots', parent: '$home$' }).url).toMatch(/\/home-garden\/pots\.html$/);
});

test('the sections, checkoutConfig and the REST replies agree', async () => {
  const shop = await open({ store: false });
  const { data, window } = shop;
  data.product({ price: 0.1 }, { as: 'pin' });
  data.configurableProduct(
    { sku: 'smock', attributes: [{ code: 'size', options: ['S', { label: 'XL', surcharge: 4 }] }] },
    { as: 'smock' },
  );
  const customer = data.customer();
  data.cart({
    items: [
      { product: '$pin$', qty: 3 },
      { product: '$smock$', options: { size: 'XL' } },
    ],
  });
  data.checkout({
    shippingMethods: [{}, { carrier: 'drone', amount: 20 }],
    config: { payment: { acme: {} } },
  });
  const sections = await shop.load(CUSTOMER_DATA);

  expect(sections.get('cart')()).toMatchObject({ summary_count: 4, subtotalAmount: '44.3000' });
  expect(sections.get('customer')().fullname).toBe(customer.fullname);
  expect(window.isCustomerLoggedIn).toBe(true);
  expect(window.checkoutConfig).toMatchObject({
    customerData: { email: customer.email },
    totalsData: { subtotal: '44.3000' },
    quoteItemData: [{ qty: 3 }, { sku: 'smock-xl', options: [{ label: 'Size', value: 'XL' }] }],
    activeCarriers: ['flatrate', 'drone'],
    payment: { acme: {}, checkmo: {} },
  });

  const addressInformation = { shipping_carrier_code: 'drone', shipping_method_code: 'drone' };
  const reply = await post(shop, '/rest/default/V1/carts/mine/shipping-information', { addressInformation });
  expect(reply).toMatchObject({ totals: { grand_total: 64.3 }, payment_methods: [{ code: 'checkmo' }] });
});

test("a guest's checkout can use an earlier cart", async () => {
  const shop = await open({ store: false });
  shop.data.customer();
  const [first] = shop.data.cart({ items: [{ product: { price: 3 } }] }, { as: 'cart', count: 2 });
  const { config } = shop.data.checkout({ cart: '$cart1$', customer: null });
  const sections = await shop.load(CUSTOMER_DATA);

  expect(config.quoteData.entity_id).toBe(first.maskedId);
  expect(sections.get('cart')().items[0].item_id).toBe(String(first.items[0].id));
  expect(sections.get('customer')().firstname).toBeUndefined();
  const rates = await post(shop, `/rest/default/V1/guest-carts/${first.maskedId}/estimate-shipping-methods`);
  expect(rates).toMatchObject([{ carrier_code: 'flatrate', amount: 5 }]);
});

test.each([false, true])('reverting restores the page (customer data loaded first: %s)', async (loaded) => {
  const shop = await open({
    customerData: { customer: { firstname: 'Before' } },
    checkoutConfig: { before: true },
  });
  shop.answer('POST /rest/*', { before: true });
  if (loaded) await shop.load(CUSTOMER_DATA);
  shop.data.customer();
  shop.data.checkout();

  shop.data.revert();

  const sections = await shop.load(CUSTOMER_DATA);
  expect(sections.get('customer')().firstname).toBe('Before');
  expect(sections.get('cart')().items).toBeUndefined();
  expect(shop.window.checkoutConfig).toEqual({ before: true });
  expect(await post(shop, '/rest/default/V1/carts/mine/estimate-shipping-methods')).toEqual({ before: true });
  expect(() => shop.data.cart()).not.toThrow();
});

test('closing reverts', async () => {
  const shop = await createStorefront({ store: false });
  const revert = vi.fn();
  shop.data.apply(defineFixture({ name: 'spy', defaults: {}, apply: () => 1, revert }));
  shop.close();
  expect(revert).toHaveBeenCalledOnce();
});

test('values that no store could have are refused', async () => {
  const { data } = await open({ store: false });
  data.configurableProduct({}, { as: 'smock' });

  expect(() => data.product({ price: '$smock.name$' })).toThrow("A product's price must be a number");
  expect(() => data.configurableProduct({ attributes: [{ code: 'size' }] })).toThrow('at least one option');
  expect(() => data.cart({ items: [{ product: '$smock.id$' }] })).toThrow('is not a product');
  expect(() => data.cart({ items: [{ options: { size: 'S' } }] })).toThrow('is a simple product');
  expect(() => data.cart({ items: [{ product: '$smock$', options: { size: 'XS' } }] })).toThrow(
    'size: S, M, L',
  );
  expect(() => data.checkout({ cart: { items: [] } })).toThrow('Make it with data.cart()');
  data.checkout();
  expect(() => data.customer()).toThrow('Apply the customer before the checkout');
});
