import path from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { openPage } from '../support/page.ts';

const MODULE = path.resolve(import.meta.dirname, '../../dist/Magemix_Recommendations');

const STORE = {
  code: 'outlet',
  currency: 'USD',
  locale: 'en-US',
  baseUrl: 'https://shop.test/outlet/',
  graphqlUrl: 'https://shop.test/graphql',
};

const priced = (lowest, highest = lowest, currency = 'USD') => ({
  price_range: {
    minimum_price: { final_price: { value: lowest, currency } },
    maximum_price: { final_price: { value: highest } },
  },
});

const product = (sku, fields = {}) => ({
  sku,
  name: `Product ${sku}`,
  url_key: sku.toLowerCase(),
  url_suffix: '.html',
  stock_status: 'IN_STOCK',
  small_image: { url: `https://shop.test/media/${sku}.jpg` },
  ...priced(10),
  ...fields,
});

const links = (related, upsell = [], crosssell = []) => ({
  data: {
    products: {
      items: [{ related_products: related, upsell_products: upsell, crosssell_products: crosssell }],
    },
  },
});

const neverAnswer = (_url, { signal }) =>
  new Promise((_resolve, reject) => signal.addEventListener('abort', () => reject(signal.reason)));

let page;
afterEach(() => page.close());

/** Starts the built widget as data-mage-init would. `reply` is a JSON body, or a stand-in for fetch. */
async function start(reply, { sku = 'CURRENT', options = {}, ...pageOptions } = {}) {
  page = await openPage({
    modules: { Magemix_Recommendations: MODULE },
    html: '<div hidden></div>',
    ...pageOptions,
  });
  const fetch = vi.fn(typeof reply === 'function' ? reply : async () => Response.json(reply));
  page.window.fetch = fetch;
  const container = page.window.document.querySelector('div');
  container.dataset.sku = sku;
  const widget = await page.load('magemixRecommendations');
  widget(page.window.JSON.parse(JSON.stringify({ store: STORE, ...options })), container);

  const all = (selector) => [...container.querySelectorAll(selector)];
  return {
    container,
    fetch,
    all,
    texts: (selector) => all(selector).map((node) => node.textContent),
    skus: () => all('li').map((card) => card.dataset.sku),
  };
}

async function settle(reply, settings?) {
  const unit = await start(reply, settings);
  await vi.waitUntil(() => unit.container.dataset.state !== 'loading', { interval: 5, timeout: 10_000 });
  return unit;
}

describe('the request', () => {
  test('is one GET for the store view and currency', async () => {
    const { fetch } = await settle(links([]));
    expect(fetch).toHaveBeenCalledOnce();
    const request = new Request(fetch.mock.calls[0][0], { ...fetch.mock.calls[0][1], signal: null });
    expect(request.method).toBe('GET');
    expect(request.url.split('?')[0]).toBe(STORE.graphqlUrl);
    expect(Object.fromEntries(request.headers)).toEqual({ store: 'outlet', 'content-currency': 'USD' });
  });

  test.each(['1001', '12" pipe\\ & #4 + ü}'])('carries the SKU %s as a string variable', async (sku) => {
    const { fetch } = await settle(links([]), { sku });
    const { searchParams } = new URL(fetch.mock.calls[0][0]);
    expect(JSON.parse(searchParams.get('variables'))).toEqual({ sku });
    expect(searchParams.get('query')).not.toContain(sku);
    // Magento 2.4.6 gives null for a linked product's attributes that are asked for through one.
    expect(searchParams.get('query')).not.toContain('fragment');
  });

  test('is not made without a SKU', async () => {
    const { fetch, container } = await settle(links([product('A')]), { sku: '' });
    expect(fetch).not.toHaveBeenCalled();
    expect(container.hidden).toBe(true);
  });
});

describe('the choice of products', () => {
  test('is related, then up-sells, then cross-sells', async () => {
    const { skus, container } = await settle(
      links([product('Z'), product('B')], [product('U')], [product('C')]),
    );
    expect(skus()).toEqual(['Z', 'B', 'U', 'C']);
    expect(container.hidden).toBe(false);
    expect(page.logs).toEqual([]);
  });

  test('leaves out repeats, the current product and what is out of stock, before counting', async () => {
    const soldOut = product('GONE', { stock_status: 'OUT_OF_STOCK' });
    const reply = links(
      [product('Current'), soldOut, product('A')],
      [product('A')],
      [product('B'), product('C')],
    );
    const { skus } = await settle(reply, { options: { limit: 2 } });
    expect(skus()).toEqual(['A', 'B']);
  });

  test('stops at six by default', async () => {
    const { skus } = await settle(links([...'ABCDEFGH'].map((sku) => product(sku))));
    expect(skus()).toEqual([...'ABCDEF']);
  });

  test('passes over null lists and incomplete products', async () => {
    const incomplete = [{ name: null }, { url_key: null }, priced(null)].map((fields, index) =>
      product(`X${index}`, fields),
    );
    const { skus } = await settle(links(null, [null, ...incomplete, product('A')]));
    expect(skus()).toEqual(['A']);
  });
});

describe('a card', () => {
  test.each([
    [{}, 'https://shop.test/outlet/a.html'],
    [{ url_suffix: null }, 'https://shop.test/outlet/a'],
    [{ url_suffix: '/' }, 'https://shop.test/outlet/a/'],
    [{ url_key: 'no#1?' }, 'https://shop.test/outlet/no%231%3F.html'],
    [{ url_key: 'javascript:go()' }, 'https://shop.test/outlet/javascript%3Ago().html'],
  ])('with %j links to %s', async (fields, url) => {
    const { all } = await settle(links([product('A', fields)]));
    expect(all('a').map((link) => link.href)).toEqual([url, url]);
  });

  test('is not shown when its address is not http(s)', async () => {
    const options = { store: { ...STORE, baseUrl: 'javascript:' } };
    const { all } = await settle(links([product('A')]), { options });
    expect(all('a')).toEqual([]);
  });

  test('has a picture only from an http(s) address', async () => {
    const images = [{ url: 'javascript:go()' }, { url: 'data:image/png,' }, null];
    const { all, skus } = await settle(
      links([product('A'), ...images.map((image, index) => product(`X${index}`, { small_image: image }))]),
    );
    expect(skus()).toHaveLength(4);
    expect(all('img').map((image) => image.src)).toEqual(['https://shop.test/media/A.jpg']);
  });

  test.each([
    ['Salt &amp; Stone&trade; ', 'Salt & Stone™'],
    ['R&D <b>kit</b>', 'R&D <b>kit</b>'],
    ['&lt;img src=x onerror=go()&gt;', '<img src=x onerror=go()>'],
    ['&amp;lt;', '&lt;'],
  ])('shows the name %s as the text %s', async (name, text) => {
    const { texts, all } = await settle(links([product('A', { name })]));
    expect(texts('.product-item-link')).toEqual([text]);
    expect(all('.product-item-link *')).toEqual([]);
  });

  test.each([
    ['en-US', priced(1234.5), '$1,234.50'],
    ['en-US', priced(0), '$0.00'],
    ['en-US', priced(20, 35), 'As low as $20.00'],
    ['en-US', priced(1500, 1500, 'JPY'), '¥1,500'],
    ['de-DE', priced(1234.5, 1234.5, 'EUR'), '1.234,50\u00a0€'],
  ])('formats a price for %s (%#)', async (locale, price, text) => {
    const { texts } = await settle(links([product('A', price)]), {
      options: { store: { ...STORE, locale } },
    });
    expect(texts('.price-box')).toEqual([text]);
  });
});

describe('the container is hidden, with nothing logged, after', () => {
  const good = links([product('A')]);

  test.each([
    ['no links', 'empty', links([])],
    ['an unknown SKU', 'empty', { data: { products: { items: [] } } }],
    ['an error status', 'failed', async () => Response.json(good, { status: 500 })],
    ['errors with status 200', 'failed', { ...good, errors: [{ message: 'No' }] }],
    ['an HTML page', 'failed', async () => new Response('<!doctype html>')],
    ['JSON of another shape', 'failed', { data: null }],
    ['a currency that cannot be formatted', 'failed', links([product('A', priced(1, 1, '?'))])],
    ['a network failure', 'failed', () => Promise.reject(new TypeError('Offline'))],
    ['the time limit', 'failed', neverAnswer],
  ])('%s', async (_name, state, reply) => {
    const { container } = await settle(reply, { options: { timeout: 50 } });
    expect(container.dataset.state).toBe(state);
    expect(container.hidden).toBe(true);
    expect(container.innerHTML).toBe('');
    expect(page.logs).toEqual([]);
  });
});

describe('the widget', () => {
  test('translates its phrases', async () => {
    const translations = { 'You may also like': 'Passt dazu', 'As low as': 'Ab' };
    const { texts } = await settle(links([product('A', priced(1, 2))]), { translations });
    expect(texts('[role=heading], .price-label')).toEqual(['Passt dazu', 'Ab']);
  });

  test('shows a title of the merchant’s as text', async () => {
    const { texts } = await settle(links([product('A')]), { options: { title: '<i>More</i>' } });
    expect(texts('[role=heading]')).toEqual(['<i>More</i>']);
  });

  test('cancels its request when destroyed', async () => {
    const { container, fetch } = await start(neverAnswer);
    (await page.load('jquery'))(container).magemixRecommendations('destroy');
    expect(fetch.mock.calls[0][1].signal.aborted).toBe(true);
    await new Promise((resolve) => setTimeout(resolve));
    expect(container.dataset.state).toBe('empty');
  });

  test('can be mixed into', async () => {
    const { texts } = await settle(links([product('A')]), {
      configs: [
        `var config = { config: { mixins: { 'Magemix_Recommendations/js/widgets/recommendations': { badge: true } } } };`,
      ],
      files: {
        badge: `define(['jquery'], ($) => (widget) => $.widget('magemix.magemixRecommendations', widget, {
          renderCard(product) { return $(this._super(product)).append($('<em>').text(product.sku))[0]; },
        }));`,
      },
    });
    expect(texts('li > em')).toEqual(['A']);
  });
});
