// The widget alone: `findProducts` is a stub here, and has tests of its own.
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createStorefront } from '../../build/testing/index.ts';
import { renderUnit, unitOptions } from '../../demo/unit.ts';
import { STAND_INS } from '../mixins/targets.ts';

const MODULE = path.resolve(import.meta.dirname, '../../dist/Magemix_Recommendations');
const WIDGET = 'Magemix_Recommendations/js/widgets/recommendations';
const ORIGIN = 'https://store.test';
const PATIENCE = { timeout: 30_000 };
const CART_WIDGET = 'Magento_Catalog/js/catalog-add-to-cart';
const ADD = 'POST /checkout/cart/add';

const product = (id, fields = {}) => ({
  id,
  sku: `SKU-${id}`,
  type: 'simple',
  name: `Product ${id}`,
  url: `${ORIGIN}/${id}.html`,
  image: { url: `${ORIGIN}/${id}.jpg`, width: 240, height: 300 },
  price: { final: 10, regular: 10, asLowAs: false },
  canAdd: true,
  source: 'catalog',
  ...fields,
});

function deferred() {
  let resolve, reject;
  const promise = new Promise((...settle) => ([resolve, reject] = settle));
  return { promise, resolve, reject };
}

/** `found` is the products, or a stand-in for `findProducts`. */
async function start(found, { pageType = 'product', edit = (html) => html, prepare, ...options } = {}) {
  const storefront = await createStorefront({
    store: false,
    modules: { Magemix_Recommendations: MODULE },
    ...options,
    config: { map: { '*': { catalogAddToCart: CART_WIDGET } }, ...options.config },
    files: { [CART_WIDGET]: STAND_INS[CART_WIDGET], ...options.files },
  });
  onTestFinished(() => storefront.close());
  storefront.window.console.debug = () => {};
  const { $, document } = storefront;

  storefront.stub('Magento_Catalog/js/price-utils', {
    formatPrice: (amount, { pattern }) => pattern.replace('%s', () => amount.toFixed(2)),
  });
  const find = vi.fn(typeof found === 'function' ? found : async ({ isWanted }) => found.filter(isWanted));
  (await storefront.load(WIDGET)).prototype.findProducts = find;
  const events = [];
  for (const name of ['request', 'response', 'render', 'click', 'add', 'added']) {
    $(document).on(`magemix:${name}`, (_event, data) => void events.push({ name, ...data }));
  }
  prepare?.(storefront);

  const html = renderUnit(unitOptions(new URL(ORIGIN), { pageType, productId: 99 }), '1001');
  const unit = await storefront.mount(edit(html));
  const texts = (selector) =>
    [...unit.querySelectorAll(selector)].map((node) => node.textContent.replace(/\s+/g, ' ').trim());
  return {
    storefront,
    unit,
    find,
    events,
    texts,
    names: () => texts('.product-item-link'),
    press: (index = 0) => unit.querySelectorAll('button.tocart')[index].click(),
    reach: (status) => expect.poll(() => unit.querySelector('form').dataset.status, PATIENCE).toBe(status),
    async refine(change) {
      $(document).trigger('magemix:context', change);
      await storefront.idle();
    },
  };
}

describe('cards', () => {
  test('have a sized picture, a link, and a button only where no options are needed', async () => {
    const { unit, names } = await start([product(1), product(2, { canAdd: false, image: undefined })]);
    const [simple, configurable] = unit.querySelectorAll('li');

    expect(unit.dataset.state).toBe('shown');
    expect(names()).toEqual(['Product 1', 'Product 2']);
    expect(simple.querySelector('img')).toMatchObject({ src: `${ORIGIN}/1.jpg`, width: 240, height: 300 });
    expect(simple.querySelector('a.tocart')).toBeNull();
    expect(configurable.querySelector('img, form')).toBeNull();
    expect(configurable.querySelector('a.tocart').href).toBe(`${ORIGIN}/2.html`);
  });

  test.each([
    ['a plain price', { final: 10, regular: 10 }, ['$10.00']],
    ['a free product', { final: 0, regular: 0 }, ['$0.00']],
    ['a special price', { final: 8, regular: 10 }, ['Special Price $8.00 Regular Price $10.00']],
    ['the lowest of several', { final: 8, regular: 8, asLowAs: true }, ['As low as $8.00']],
    ['both taxes', { final: 12, regular: 12, finalExclTax: 10 }, ['$12.00 $10.00']],
    ['no price where the store hides it', undefined, []],
  ])('show %s', async (_name, price, expected) => {
    const { texts } = await start([product(1, { price })]);
    expect(texts('.price-box')).toEqual(expected);
  });

  test('show a rating only where there is one', async () => {
    const { unit, texts } = await start([product(1, { rating: 87, reviews: 3 }), product(2)]);
    expect(texts('.product-reviews-summary')).toEqual(['Rating, out of 100: 87 Reviews: 3']);
    expect(unit.querySelector('.product-reviews-summary').style.cssText).toBe('--magemix-rating: 87;');
  });

  test('keep text as text', async () => {
    const name = '<img src=x onerror=alert(1)> ${1} <%= 1 %> &amp;';
    const { unit, names } = await start([product(1, { name, sku: '"><b>' })]);
    expect(names()).toEqual([name]);
    expect(unit.querySelectorAll('img, b')).toHaveLength(1);
  });

  test("can come from a theme's template, with values from its mixin", async () => {
    const card = '<li><b data-fill="text:name title:sku"></b><i data-fill="if:badge text:badge"></i></li>';
    const { unit, texts } = await start([product(1), product(2)], {
      edit: (html) => html.replace(/<template>.*<\/template>/s, `<template>${card}</template>`),
      config: { config: { mixins: { [WIDGET]: { badge: true } } } },
      files: {
        badge: `define(['jquery'], ($) => (widget) => $.widget('magemix.magemixRecommendations', widget, {
          cardValues(product) { return { ...this._super(product), badge: product.id === 2 && 'New' }; },
        }));`,
      },
    });
    expect(texts('li')).toEqual(['Product 1', 'Product 2New']);
    expect(unit.querySelector('b').title).toBe('SKU-1');
  });
});

describe('loading', () => {
  test('reads the SKU and the customer from the container, as text', async () => {
    const { find } = await start([], {
      edit: (html) => html.replace('data-sku', 'data-customer-id="07" $&'),
    });
    expect(find.mock.calls[0][0].context).toEqual({
      pageType: 'product',
      productId: 99,
      sku: '1001',
      customerId: '07',
    });
  });

  test.each([
    ['empty', 'there is nothing to show', [], undefined],
    ['failed', 'the sources fail', () => Promise.reject(new Error('No')), undefined],
    [
      'failed',
      'the template is missing',
      [product(1)],
      (html) => html.replace(/<template>.*<\/template>/s, ''),
    ],
    ['failed', 'the container is bare', [product(1)], (html) => html.replace(/>.*/s, '></div>')],
  ])('ends hidden and %s when %s', async (state, _name, found, edit) => {
    const { storefront, unit } = await start(found, { edit });
    storefront.$(storefront.window).trigger('resize');
    expect([unit.dataset.state, unit.hidden]).toEqual([state, true]);
    expect(storefront.logs).toEqual([]);
  });

  test.each(['resolve', 'reject'])('drops a late reply that comes to %s', async (outcome) => {
    const first = deferred();
    const { storefront, find, names, refine, events } = await start(({ context: { variantSku } }) =>
      variantSku ? Promise.resolve([product(2)]) : first.promise,
    );
    await refine({ variantSku: 'RED' });
    first[outcome]([product(1)]);
    await storefront.idle();

    expect(names()).toEqual(['Product 2']);
    expect(find.mock.calls.map(([{ signal }]) => signal.aborted)).toEqual([true, false]);
    expect(find.mock.calls[1][0].context).toMatchObject({ sku: '1001', variantSku: 'RED' });
    expect(events.filter(({ name }) => name === 'render')).toHaveLength(1);
  });

  test('keeps its cards through a refresh that finds nothing or fails', async () => {
    const { unit, find, names, refine } = await start([product(1)]);
    find.mockResolvedValueOnce([]).mockRejectedValueOnce(new Error('No'));
    for (const variantSku of ['RED', 'BLUE']) {
      await refine({ variantSku });
      expect([names(), unit.hidden]).toEqual([['Product 1'], false]);
    }
  });

  test("has the fallback's title for as long as it shows the fallback's products", async () => {
    const fallback = JSON.stringify({ source: 'catalog', title: '<b>Others' }).replaceAll('"', '&quot;');
    const { unit, find, refine, texts, events } = await start([product(1)], {
      edit: (html) => html.replace('&quot;limit', `&quot;fallback&quot;:${fallback},$&`),
    });
    const titles = () => [
      ...texts('[role=heading]'),
      unit.querySelector('ol').ariaLabel,
      events.at(-1).unit.title,
    ];
    expect(titles()).toEqual(Array(3).fill('<b>Others'));
    find.mockResolvedValue([product(2, { source: 'viewed' })]);
    await refine({ variantSku: 'RED' });
    expect(titles()).toEqual(Array(3).fill('You may also like'));
  });

  test('stops when it is destroyed', async () => {
    const reply = deferred();
    const { storefront, unit, find, names, refine } = await start(() => reply.promise);
    storefront.$(unit).magemixRecommendations('destroy');
    reply.resolve([product(1)]);
    await refine({ variantSku: 'RED' });
    expect(names()).toEqual([]);
    expect(find).toHaveBeenCalledOnce();
  });
});

describe('products that the page lists', () => {
  const found = [1, 2, 3, 4, 5].map((id) => product(id));
  const html = `<header><li class="product-item"><a href="/4.html"></a></li></header>
    <main>
      <li class="product-item"><a href="/bags/1.html"></a><div class="price-box" data-product-id="1"></div></li>
      <li class="product-item"><a href="/2.html"></a></li>
      <div class="cart item"><a href="/3.html"></a></div>
      <p><a href="/5.html">A link in a text</a></p>
    </main>`;

  test('are left out', async () => {
    const { names } = await start(found, { html });
    expect(names()).toEqual(['Product 4', 'Product 5']);
  });

  test('are shown if a mixin on findProducts insists, with no second try', async () => {
    const { names, find } = await start(async () => found, { html });
    expect([names().length, find.mock.calls.length]).toEqual([5, 1]);
  });

  test('are shown if the merchant wants that', async () => {
    const edit = (unit) => unit.replace('&quot;limit', '&quot;showListed&quot;:true,$&');
    expect((await start(found, { html, edit })).names()).toHaveLength(5);
  });

  test("include another unit's, even one that loads at the same moment, but not the unit's own", async () => {
    const reply = deferred();
    const { storefront, texts, refine } = await start(
      ({ isWanted }) => reply.promise.then(() => found.filter(isWanted).slice(0, 2)),
      { edit: (unit) => `<main>${unit}${unit}</main>` },
    );
    reply.resolve();
    await storefront.idle();
    const expected = ['Product 1', 'Product 2', 'Product 3', 'Product 4'];
    expect(texts('.product-item-link')).toEqual(expected);
    await refine({ variantSku: 'RED' });
    expect(texts('.product-item-link')).toEqual(expected);
  });
});

describe('add to cart', () => {
  test("goes through the store's mixins on Magento's widget, which can stop it", async () => {
    const { storefront, press, reach } = await start([product(1)], {
      config: { config: { mixins: { [CART_WIDGET]: { gate: true } } } },
      files: {
        gate: `define(['jquery'], ($) => (widget) => $.widget('mage.catalogAddToCart', widget, {
          submitForm(form) { if (window.isOpen) this._super(form.append('<input name="note" value="gift">')); },
        }));`,
      },
    });
    const { requests } = storefront.answer(ADD, []);
    press();
    await reach('ready');
    expect(requests).toEqual([]);

    storefront.window.isOpen = true;
    press();
    await reach('added');
    expect(requests).toMatchObject([{ data: { product: '1', note: 'gift' } }]);
  });

  test('is ready again after a mixin that sends its own request, and no event', async () => {
    const { storefront, unit, reach } = await start([product(1)], {
      config: { config: { mixins: { [CART_WIDGET]: { own: true } } } },
      files: {
        own: `define(['jquery'], ($) => (widget) => $.widget('mage.catalogAddToCart', widget, {
          ajaxSubmit(form) {
            this.disableAddToCartButton(form);
            window.finish = () => this.enableAddToCartButton(form);
          },
        }));`,
      },
    });
    const { $, window } = storefront;
    const done = vi.fn();
    void $(unit).data('magemixMagemixRecommendations').addToCart($(unit).find('form')).then(done);
    await storefront.idle();
    await reach('adding');
    expect(done).not.toHaveBeenCalled();
    window.finish();
    await reach('ready');
    await storefront.idle();
    expect(done).toHaveBeenCalled();
  });

  test('sends one request for a double click after a re-render, with the form key of that moment', async () => {
    const { storefront, press, refine, reach } = await start([product(1)], { cookies: { form_key: 'old' } });
    const { requests } = storefront.answer(ADD, []);
    const heard = vi.fn();
    storefront.$(storefront.document).on('ajax:addToCart', (_event, data) => heard(data));
    await refine({ variantSku: 'RED' });
    storefront.setCookie('form_key', 'new');
    press();
    press();
    await reach('added');

    expect(requests.map(({ data }) => data)).toEqual([{ product: '1', form_key: 'new' }]);
    expect(heard.mock.calls).toMatchObject([[{ sku: 'SKU-1', productIds: ['1'] }]]);
    expect(storefront.navigations).toEqual([]);
  });

  test("takes the page's form key where there is no cookie", async () => {
    const { storefront, press, reach } = await start([product(1)], {
      html: '<input name="form_key" value="page">',
    });
    const { requests } = storefront.answer(ADD, []);
    storefront.setCookie('form_key', undefined);
    press();
    await reach('added');
    expect(requests[0].data.form_key).toBe('page');
  });

  test.each([
    ['the cart after a success', '/checkout/cart/', 'added'],
    ["the product's page after a refusal", '/1.html', 'failed'],
  ])('follows the store to %s', async (_name, page, outcome) => {
    const { storefront, press, reach, events } = await start([product(1)], { pageType: 'cart' });
    const { requests } = storefront.answer(ADD, { backUrl: ORIGIN + page });
    press();
    await reach(outcome);
    expect(requests[0].data.in_cart).toBe('1');
    expect(storefront.navigations).toEqual([ORIGIN + page]);
    expect(events.some(({ name }) => name === 'added')).toBe(outcome === 'added');
  });

  test.each([
    ['an error', () => new Response('', { status: 500 })],
    ['a page', '<h1>Your session has expired</h1>'],
  ])('says so after %s, and can be tried again', async (_name, reply) => {
    const { storefront, press, reach } = await start([product(1)]);
    storefront.answer(ADD, reply);
    press();
    await reach('failed');
    storefront.answer(ADD, []);
    press();
    await reach('added');
    expect(storefront.navigations).toEqual([]);
  });
});

describe('events', () => {
  test('tell the whole story, though a listener to each throws', async () => {
    const { storefront, unit, press, reach, events } = await start([product(1), product(2)], {
      prepare({ $, document }) {
        const names = 'request response render click add added'.replace(/\w+/g, 'magemix:$&');
        $(document).on(names, () => {
          throw new Error('Broken listener');
        });
      },
    });
    storefront.answer(ADD, []);
    unit.querySelectorAll('.product-item-link')[1].click();
    press();
    await reach('added');

    expect(events.map((each) => [each.name, each.products?.length, each.product?.id, each.index])).toEqual([
      ['request', undefined, undefined, undefined],
      ['response', 2, undefined, undefined],
      ['render', 2, undefined, undefined],
      ['click', 2, 2, 1],
      ['add', 2, 1, 0],
      ['added', 2, 1, 0],
    ]);
    expect(events[0]).toMatchObject({ unit: { id: 'product', pageType: 'product' }, settings: { limit: 6 } });
  });

  test.each(['dataLayer', 'adobeDataLayer'])('reach analytics from the first, given %s', async (layer) => {
    const heard = vi.fn();
    const { refine } = await start([product(1)], {
      globals: { [layer]: [] },
      prepare: ({ stub }) =>
        stub(`${WIDGET}/analytics`, { report: (element) => element.on('magemix:request', heard) }),
    });
    await refine({ variantSku: 'RED' });
    expect(heard).toHaveBeenCalledTimes(2);
  });

  test('reach each data layer that is created after the unit has loaded', async () => {
    const { storefront, unit } = await start([product(1)]);
    const { window } = storefront;
    const sent = () => window.dataLayer.flatMap(({ event }) => event ?? []);
    window.dataLayer = [];
    await expect.poll(sent, PATIENCE).toEqual(['view_item_list']);

    const adobe = [];
    const layer = { push: ({ event }) => event && adobe.push(event), getState: () => ({}) };
    window.adobeDataLayer = { push: (action) => action(layer) };
    await expect.poll(() => adobe, PATIENCE).toEqual(['recs-unit-impression-render', 'recs-unit-view']);
    unit.querySelector('.product-item-link').click();
    expect([sent(), adobe.at(-1)]).toEqual([['view_item_list', 'select_item'], 'recs-item-click']);
  });

  test('load no analytics without a data layer', async () => {
    const { storefront } = await start([product(1)]);
    expect(storefront.loadedFiles.join()).not.toContain('analytics');
  });
});
