// A visit is traced without the module, then with it under each fault. The traces must be the same.
import { beforeEach, expect, test } from 'vitest';
import { JS, openShop, STORE, UNIT, type Shop } from './shop.ts';

const FUNNEL = `${JS}/widgets/recommendations/credit/funnel`;
const PREFIX = 'magemix-recommendations:';

function fail(): never {
  throw new Error('injected');
}

/** What a click on the smock leaves for the next page. */
function leaveLead({ page, smock }: Shop): void {
  const lead = { unit: UNIT, product: { id: Number(smock.id), sku: smock.sku }, index: 0, time: Date.now() };
  for (const [key, value] of Object.entries({ '0store': STORE, '1credits': [lead] })) {
    page.window.localStorage.setItem(PREFIX + key, JSON.stringify({ version: 1, value }));
  }
}

/** Everything that Magento, the server or another module's code could notice, in order. */
async function visit(shop: Shop): Promise<unknown[]> {
  const { page } = shop;
  const trace: unknown[] = [];
  const errorOf = (action: () => unknown): string | undefined => {
    try {
      action();
    } catch (error) {
      return (error as Error).message;
    }
  };

  const product = await shop.openProduct(shop.smock.html);
  await product.choose('S');
  await product.choose('Moss');
  page
    .$(page.document)
    .on('ajax:addToCart', (event) => void trace.push(['added', event.isDefaultPrevented()]));
  await product.add();
  // Other modules trigger this too, with anything.
  page.$(page.document).trigger('ajax:addToCart');

  trace.push(['proceeded', await shop.proceed()]);

  const { navigator, shipping, payment, results } = await shop.openCheckout();
  shipping.subscribe((isVisible) => trace.push(['shipping', isVisible]));
  payment.subscribe((isVisible) => trace.push(['payment', isVisible]));
  trace.push(results, ['next', navigator.next(), page.window.location.hash]);

  const storage = await page.load('mage/storage');
  const { post } = storage;
  let posted: unknown;
  storage.post = (...args: Parameters<typeof post>) => (posted = post.apply(storage, args));
  page.answer('POST /rest/declined', () => Response.json({ message: 'Declined' }, { status: 400 }));
  for (const url of ['rest/declined', 'rest/order']) {
    const { request, settled } = await shop.placeOrder(url);
    trace.push(['the same promise', request === posted]);
    request.done((id) => trace.push(['placed', id])).fail(({ status }) => trace.push(['failed', status]));
    await settled;
  }

  // The originals' own errors.
  const placeOrder = await page.load('Magento_Checkout/js/model/place-order');
  const proceed = await page.load('Magento_Checkout/js/proceed-to-checkout');
  const breaks = (message: string) => () => {
    throw new Error(message);
  };
  storage.post = breaks('offline');
  const thrown = [
    errorOf(() => placeOrder('rest/order', { cartId: 'c', paymentMethod: { method: 'checkmo' } })),
    errorOf(() => navigator.registerStep('payment', null, 'Payment', payment, () => {}, 20)),
    errorOf(() => page.$('#product_addtocart_form').data('mageCatalogAddToCart').ajaxSubmit(null)),
    errorOf(() => proceed({ checkoutUrl: '' }, new Proxy({}, { get: breaks('no button') }) as HTMLElement)),
  ];
  expect(thrown).not.toContain(undefined);
  await page.idle();

  const requests = page.requests.map(({ method, path, data }) => [method, path, data && { ...data, _: 0 }]);
  return JSON.parse(JSON.stringify([...trace, thrown, requests, page.navigations, page.logs]));
}

let baseline: unknown[];
beforeEach(async () => {
  baseline ??= await visit(await openShop({ project: undefined }));
});

test('the visit is the same when nothing fails', async () => {
  const shop = await openShop({ globals: { dataLayer: [] } });
  leaveLead(shop);
  expect(await visit(shop)).toEqual(baseline);
  expect(shop.stages()).toEqual(['add', 'checkout', 'shipping', 'payment', 'order']);
  expect(baseline).toContainEqual(['the same promise', true]);
  expect(baseline).toContainEqual(['placed', '42']);
});

test('and whichever call to storage, the data layer or a listener throws', { timeout: 600_000 }, async () => {
  let point = 0;
  for (let calls = Infinity; point < calls; point++) {
    const shop = await openShop({ globals: { dataLayer: [] } });
    leaveLead(shop);
    const { window, $, document } = shop.page;
    calls = 0;
    const trip = (): void => void (calls++ === point && fail());

    for (const name of ['getItem', 'setItem', 'removeItem'] as const) {
      const original: (...args: any[]) => any = window.Storage.prototype[name];
      window.Storage.prototype[name] = function (this: Storage, key: string, value?: string) {
        if (key.startsWith(PREFIX)) trip();
        return original.call(this, key, value);
      };
    }
    window.dataLayer.push = trip;
    $(document).on('magemix:credit magemix:context', trip);
    expect(await visit(shop)).toEqual(baseline);
    shop.page.close();
  }
  expect(point).toBeGreaterThan(30);
});

test.each<[string, (shop: Shop) => unknown]>([
  ['every function of the funnel throws', ({ page }) => page.stub(FUNNEL, { added: fail, reach: fail })],
  ['the funnel is empty', ({ page }) => page.stub(FUNNEL, undefined)],
  ['the funnel cannot be loaded', (shop) => onLoadOfFunnel(shop, (reject) => reject(new Error('blocked')))],
  ['the loader throws', (shop) => onLoadOfFunnel(shop, fail)],
  ['the funnel never arrives', (shop) => onLoadOfFunnel(shop, () => {})],
  ['the checkout has no lines', ({ page }) => delete page.window.checkoutConfig.quoteItemData],
  ['the data layer is not a list', ({ page }) => (page.window.dataLayer = 7)],
  [
    'listeners cancel the events',
    ({ page }) => page.$(page.document).on('magemix:credit magemix:context', false),
  ],
  ...['{', '{"version":1,"value":[null,3,{"product":1,"time":1e15,"stage":"add"}]}'].flatMap((text) =>
    ['0store', '1credits', '1purchases'].map((key): [string, (shop: Shop) => unknown] => [
      `${key} holds ${text}`,
      ({ page }) => page.window.localStorage.setItem(PREFIX + key, text),
    ]),
  ),
])('and when %s', async (_, inject) => {
  const shop = await openShop({ globals: { dataLayer: [] } });
  leaveLead(shop);
  inject(shop);
  expect(await visit(shop)).toEqual(baseline);
});

test('a step whose visibility cannot be watched is still registered', async () => {
  const shop = await openShop();
  const { navigator } = await shop.openCheckout();
  expect(navigator.registerStep('gift', null, 'Gift', (() => false) as any, () => {}, 30)).toBeUndefined();
  await shop.page.idle();
  expect(shop.page.logs).toEqual([]);
});

function onLoadOfFunnel({ page: { window } }: Shop, load: (reject: (error: Error) => void) => void): void {
  window.require = new Proxy(window.require, {
    apply: (target: any, self, args) =>
      args[0][0] === FUNNEL ? load(args[2]) : Reflect.apply(target, self, args),
  }) as any;
}
