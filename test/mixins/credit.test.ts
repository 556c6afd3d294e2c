import { describe, expect, test } from 'vitest';
import { JS, openShop, UNIT, type Shop } from './shop.ts';

const MINUTE = 60_000;

async function order(shop: Shop, url?: string): Promise<void> {
  await (
    await shop.placeOrder(url)
  ).settled;
}

function passTime({ page }: Shop, milliseconds: number): void {
  const then = page.window.Date.now() + milliseconds;
  page.window.Date.now = () => then;
}

describe('an add to cart', () => {
  test('on the unit is credited to it', async () => {
    const shop = await openShop();
    await (await shop.showUnit()).add(1);
    expect(shop.announced).toMatchObject([
      { stage: 'add', credits: [{ unit: UNIT, index: 1, product: { sku: 'MUG' } }] },
    ]);
  });

  test('on the product page goes to the last unit that led there, once', async () => {
    const shop = await openShop();
    await (await shop.showUnit()).click(1);
    const second = await shop.showUnit({ unit: { id: 'cart' } });
    await second.click(1);
    await second.click(0);
    const product = await shop.openProduct(shop.mug.html);
    await product.add();
    await product.add();
    expect(shop.announced).toMatchObject([{ credits: [{ unit: { id: 'cart' }, product: { sku: 'MUG' } }] }]);
  });

  test('of a product that no unit led to is not credited', async () => {
    const shop = await openShop();
    await (await shop.showUnit()).click(0);
    await (await shop.openProduct(shop.mug.html)).add();
    expect(shop.announced).toEqual([]);
  });

  test.each([
    ['https://store.test/checkout/cart/', ['add']],
    ['https://store.test/checkout-counter-mug.html', []],
  ])('that is sent on to %s gives %j', async (backUrl, stages) => {
    const shop = await openShop();
    shop.page.answer(/checkout\/cart\/add/, { backUrl });
    await (await shop.showUnit()).click(1);
    await (await shop.openProduct(shop.mug.html)).add();
    expect(shop.stages()).toEqual(stages);
  });

  test.each([
    [29, ['add']],
    [31, []],
  ])('%i minutes after the click gives %j', async (minutes, stages) => {
    const shop = await openShop();
    await (await shop.showUnit()).click(1);
    passTime(shop, minutes * MINUTE);
    await (await shop.openProduct(shop.mug.html)).add();
    expect(shop.stages()).toEqual(stages);
  });
});

describe('the checkout', () => {
  test.each(['cart', 'minicart'])('from the %s carries the credit to the order', async (route) => {
    const shop = await openShop({ globals: { dataLayer: [] } });
    const unit = await shop.showUnit();
    await unit.add(0);
    await unit.click(1);
    if (route === 'cart') await shop.proceed();
    expect(shop.stages().includes('checkout')).toBe(route === 'cart');
    (await shop.openCheckout()).navigator.next();
    await order(shop);

    expect(shop.stages()).toEqual(['add', 'checkout', 'shipping', 'payment', 'order']);
    expect(shop.announced.at(-1)).toMatchObject({ orderId: '42', credits: [{ unit: UNIT, quantity: 2 }] });
    expect(shop.stored('purchases')).toEqual([{ items: ['SMOCK', 'MUG'], date: expect.any(String) }]);
    expect(shop.stored('credits')).toBeUndefined();

    const sent = shop.page.window.dataLayer.filter(({ event }: any) => event);
    expect(sent.map(({ event }: any) => event)).toEqual([
      'view_item_list',
      'magemix_add',
      'select_item',
      'magemix_checkout',
      'magemix_step',
      'magemix_step',
      'magemix_order',
    ]);
    expect(sent.at(-1).ecommerce).toMatchObject({
      currency: 'USD',
      items: [{ item_id: 'SMOCK', item_list_id: 'product', item_list_name: 'Goes with', quantity: 2 }],
    });
  });

  test('records a purchase that no unit led to', async () => {
    const shop = await openShop();
    await shop.showUnit();
    await order(shop);
    expect(shop.stored('purchases')).toHaveLength(1);
    expect(shop.announced).toEqual([]);
  });

  test.each([
    ['is refused', () => Response.json({ message: 'Declined' }, { status: 400 })],
    ['is answered with an error', () => ({ responseType: 'error' })],
    ['only saves the payment method', () => true],
  ])('keeps the credit when the request %s', async (_, reply) => {
    const shop = await openShop();
    shop.page.answer('POST /rest/other', reply);
    await (await shop.showUnit()).add(0);
    await order(shop, 'rest/other');
    expect(shop.stored('purchases')).toBeUndefined();
    await order(shop);
    expect(shop.stages()).toEqual(['add', 'order']);
  });

  test.each<[string, (shop: Shop) => unknown]>([
    ['a week has passed', (shop) => passTime(shop, 7 * 24 * 60 * MINUTE)],
    ['the product has left the cart', ({ page }) => page.window.checkoutConfig.quoteItemData.shift()],
    ['it is another store view’s', ({ page }) => (page.window.checkoutConfig.storeCode = 'trade')],
    ['the shopper has opted out since', ({ page }) => page.setCookie('mg_dnt', '1')],
  ])('gives no credit when %s', async (_, change) => {
    const shop = await openShop();
    await (await shop.showUnit()).add(0);
    change(shop);
    await shop.openCheckout();
    await order(shop);
    expect(shop.stages()).toEqual(['add']);
  });
});

describe('consent', () => {
  test.each([
    ['under cookie restriction mode', true, {}],
    ['with consent for another website', true, { user_allowed_save_cookie: encodeURIComponent('{"2":1}') }],
    ['with mg_dnt', false, { mg_dnt: '1' }],
  ])('nothing is stored or sent %s', async (_, cookieRestriction, cookies) => {
    const shop = await openShop({ cookies, globals: { dataLayer: [], adobeDataLayer: [] } });
    const unit = await shop.showUnit({ store: { cookieRestriction } });
    await unit.click(0);
    await unit.add(1);
    await shop.proceed();
    await shop.openCheckout();
    await order(shop);
    const { dataLayer, adobeDataLayer } = shop.page.window;
    expect([...shop.ownKeys(), ...shop.announced, ...dataLayer, ...adobeDataLayer]).toEqual([]);
  });

  test('counts from when it is given, until it is withdrawn', async () => {
    const shop = await openShop();
    const unit = await shop.showUnit({ store: { cookieRestriction: true } });
    shop.page.setCookie('user_allowed_save_cookie', '{"1":1}');
    await unit.add(0);
    shop.page.setCookie('user_allowed_save_cookie', undefined);
    await order(shop);
    expect(shop.stages()).toEqual(['add']);
    expect(shop.stored('purchases') ?? shop.stored('credits')).toBeUndefined();
  });
});

describe('a swatch', () => {
  function listen({ page }: Shop): any[] {
    const changes: any[] = [];
    page.$(page.document).on('magemix:context', (_, change) => void changes.push(change));
    return changes;
  }

  test('refines the context, and choosing it again takes that back', async () => {
    const shop = await openShop();
    const changes = listen(shop);
    const product = await shop.openProduct(shop.smock.html);
    const { jsonConfig } = shop.page.$('.swatch-opt').data('mage-SwatchRenderer').options;
    jsonConfig.sku = Object.fromEntries(shop.smock.variants.map(({ id, sku }) => [id, sku]));

    for (const label of ['S', 'Moss', 'S']) await product.choose(label);
    const [size, color] = ['size', 'color'].map((code) => `${shop.smock.attributes[code]!.options[0]!.id}`);
    expect(changes).toEqual([
      { options: { size } },
      { options: { size, color }, variantSku: shop.smock.variants[0]!.sku },
      { options: { color } },
    ]);
  });

  test('in a list of other products does not', async () => {
    const shop = await openShop();
    const changes = listen(shop);
    await (await shop.openProduct(shop.page.data.category({ products: [shop.smock] }).html)).choose('S');
    expect(changes).toEqual([]);
  });
});

test('a product page loads nothing of the checkout, and the funnel only for an add to cart', async () => {
  const shop = await openShop();
  const product = await shop.openProduct(shop.smock.html);
  expect(shop.page.loadedFiles).not.toContain(`${JS}/widgets/recommendations/credit/funnel.js`);
  await product.add();
  expect(shop.page.loadedFiles).toContain(`${JS}/widgets/recommendations/credit/funnel.js`);
  expect(shop.page.loadedFiles.filter((file) => /Magento_Checkout|analytics/.test(file))).toEqual([]);
});
