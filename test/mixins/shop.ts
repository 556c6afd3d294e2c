import path from 'node:path';
import { onTestFinished } from 'vitest';
import { createStorefront, type StorefrontOptions } from '../../build/testing/index.ts';
import { targets } from './targets.ts';

export const PROJECT = path.resolve(import.meta.dirname, '../..');
export const JS = 'Magemix_Recommendations/js';
export const STORE = { code: 'default', currency: 'USD', websiteId: 1, cookieRestriction: false };
export const UNIT = { id: 'product', title: 'Goes with', pageType: 'product', placement: 'below' };

const UNIT_HTML = `<div><ol data-role="cards"></ol><template><li>
  <a href="/product"></a><form action="/unit/add"><input name="product" data-fill="value:id"></form>
</li></template></div>`;

export type Shop = Awaited<ReturnType<typeof openShop>>;

/** One page that stands for a whole visit: a smock and a mug are for sale, and both end up in the cart. */
export async function openShop(options: StorefrontOptions = {}) {
  const page = await createStorefront({
    project: PROJECT,
    silent: true,
    ...options,
    config: { map: { '*': { catalogAddToCart: 'Magento_Catalog/js/catalog-add-to-cart' } } },
    files: { ...targets, ...options.files },
  });
  onTestFinished(() => page.close());
  const { $, data, window } = page;

  const attributes = [
    { code: 'size', options: ['S', 'M'] },
    { code: 'color', options: ['Moss', 'Rust'] },
  ];
  const smock = data.configurableProduct({ sku: 'SMOCK', name: 'Smock', price: 25, attributes });
  const mug = data.product({ sku: 'MUG', name: 'Mug', price: 8 });
  data.cart({ items: [{ product: smock, qty: 2 }, { product: mug }] });
  data.checkout();

  const announced: any[] = [];
  $(page.document).on(
    'magemix:credit',
    (_, detail) => void announced.push(JSON.parse(JSON.stringify(detail))),
  );
  page.answer('POST /unit/add', {});
  page.answer('POST /rest/order', () => Response.json('42'));

  const products = [smock, mug].map(({ id, sku, name, url }) => ({ id: Number(id), sku, name, url }));
  const act = async (action: () => unknown) => {
    action();
    await page.idle();
  };

  return {
    page,
    smock,
    mug,
    announced,
    stages: () => announced.map(({ stage, step }) => step ?? stage),
    stored: (key: string) =>
      JSON.parse(window.localStorage.getItem(`magemix-recommendations:1${key}`)!)?.value,
    ownKeys: () => Object.keys(window.localStorage).filter((key) => key.startsWith('magemix')),

    async showUnit({ store = {}, unit = {} } = {}) {
      const element = await page.mount(UNIT_HTML);
      const widget = await page.load('magemixRecommendations');
      widget.prototype.findProducts = async () => products;
      const settings = { store: { ...STORE, ...store } };
      await act(() => widget(page.adopt({ unit: { ...UNIT, ...unit }, settings }), element));
      return {
        click: (index: number) => act(() => element.querySelectorAll('a')[index]!.click()),
        add: (index: number) => act(() => $(element).find('form').eq(index).trigger('submit')),
      };
    },

    async openProduct(html: string) {
      const element = await page.mount(html);
      return {
        choose: (label: string) => act(() => $(element).find(`[data-option-label="${label}"]`)[0]!.click()),
        add: () => act(() => $(element).find('form').trigger('submit')),
      };
    },

    async proceed() {
      const proceedToCheckout = await page.load('Magento_Checkout/js/proceed-to-checkout');
      const button = $('<button>').appendTo('body')[0]!;
      const result = proceedToCheckout({ checkoutUrl: 'https://store.test/checkout/' }, button);
      await page.idle();
      await act(() => button.click());
      return result;
    },

    async openCheckout() {
      const ko = await page.load('ko');
      // Magento adds this to Knockout as a page starts.
      (ko.observableArray.fn as any).each ??= function (this: () => unknown[], visit: () => void) {
        this().forEach(visit);
      };
      const navigator = await page.load('Magento_Checkout/js/model/step-navigator');
      const shipping = ko.observable(true);
      const payment = ko.observable(false);
      const results = [
        navigator.registerStep('shipping', null, 'Shipping', shipping, () => {}, 10),
        navigator.registerStep('payment', null, 'Payment', payment, () => {}, 20),
      ];
      await page.idle();
      return { navigator, shipping, payment, results };
    },

    async placeOrder(url = 'rest/order') {
      const placeOrder = await page.load('Magento_Checkout/js/model/place-order');
      const request = placeOrder(url, page.adopt({ cartId: 'c', paymentMethod: { method: 'checkmo' } }));
      // Held in an object, as an async function would wait for it.
      return { request, settled: page.idle() };
    },
  };
}
