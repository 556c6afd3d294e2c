// The widget alone: `findProducts` is a stub here, and has tests of its own.
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createStorefront } from '../../build/testing/index.ts';
import { renderUnit, unitOptions } from '../../demo/unit.ts';

const MODULE = path.resolve(import.meta.dirname, '../../dist/Magemix_Recommendations');
const WIDGET = 'Magemix_Recommendations/js/widgets/recommendations';
const ORIGIN = 'https://store.test';
const PATIENCE = { timeout: 30_000 };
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
  });
  onTestFinished(() => storefront.close());
  storefront.window.console.debug = () => {};
  const { $, document } = storefront;

  storefront.stub('Magento_Catalog/js/price-utils', {
    formatPrice: (amount, { pattern }) => pattern.replace('%s', () => amount.toFixed(2)),
  });
  const find = vi.fn(typeof found === 'function' ? found : async () => found);
  (await storefront.load(`${WIDGET}/data/find`)).findProducts = find;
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
    expect(find.mock.calls[0][1]).toEqual({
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
    const { storefront, find, names, refine, events } = await start((_settings, { variantSku }) =>
      variantSku ? Promise.resolve([product(2)]) : first.promise,
    );
    await refine({ variantSku: 'RED' });
    first[outcome]([product(1)]);
    await storefront.idle();

    expect(names()).toEqual(['Product 2']);
    expect(find.mock.calls.map((call) => call[2].aborted)).toEqual([true, false]);
    expect(find.mock.calls[1][1]).toMatchObject({ sku: '1001', variantSku: 'RED' });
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

describe('add to cart', () => {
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
    ['an address that is not http(s)', { backUrl: 'javascript:void 0' }],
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
        $(document).on(`${names} ajax:addToCart`, () => {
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
      prepare: ({ stub }) => stub(`${WIDGET}/analytics`, (element) => element.on('magemix:request', heard)),
    });
    await refine({ variantSku: 'RED' });
    expect(heard).toHaveBeenCalledTimes(2);
  });

  test('load no analytics without a data layer', async () => {
    const { storefront } = await start([product(1)]);
    expect(storefront.loadedFiles.join()).not.toContain('analytics');
  });
});
