import { describe, expect, test } from 'vitest';
import { keyOf, shardOf } from '../../../src/bought/format.ts';
import { searchCriteria } from '../../../src/search-criteria/index.ts';
import { CARDS, openShop } from './shop.ts';

describe('catalogue', () => {
  test('gives links in order, then the category, and loads no further script', async () => {
    const shop = await openShop();
    const loaded = [...shop.page.loadedFiles];
    shop.links[1] = { crosssell: [2], related: [9, 3, 5, 1] };
    shop.context.category = { id: 7 };
    expect(await shop.skus()).toBe('P9 P3 P5 P2 P30 P31');
    expect(shop.page.loadedFiles).toEqual(loaded);
  });

  test("blends in the links of the cart's and viewed products, and leaves out what is in the cart", async () => {
    const shop = await openShop();
    Object.assign(shop.links, {
      1: { related: [10, 2, 11, 12] },
      2: { related: [20] },
      3: { related: [21, 12] },
    });
    shop.setCart(2);
    shop.setViews('P3');
    expect(await shop.skus()).toBe('P10 P20 P12 P11 P21');
  });

  test.each(['gmc_a', 'Autm_1', 'x_bta_y'])(
    'writes the SKU %s so that Magento 2.4.8 does not take it for a marketing parameter',
    async (sku) => {
      const shop = await openShop();
      shop.context.sku = sku;
      await shop.skus();
      expect(shop.received.map(({ query }) => query.get('links'))).toEqual([sku]);
      expect(shop.received[0].search).not.toMatch(/mc_|utm_|_bta_/);
    },
  );

  test('starts from the last three products viewed', async () => {
    const shop = await openShop();
    for (const id of [2, 3, 4, 5]) shop.links[id] = { related: [id + 10] };
    shop.setViews('P2', 'P3', 'P4', 'P5', 'P1');
    expect(await shop.skus()).toBe('P15 P14 P13');
  });

  test('puts cross-sells first in the cart, in their own order', async () => {
    const shop = await openShop();
    shop.links[2] = { related: [3, 5, 6], crosssell: [4, 5] };
    shop.setCart(2);
    Object.assign(shop.context, { pageType: 'cart', sku: undefined, productId: undefined });
    expect(await shop.skus()).toBe('P4 P5 P3 P6');
  });

  test('fills the unit from further down when the page lists the first products', async () => {
    const shop = await openShop();
    shop.links[1] = { related: [2, 3] };
    shop.context.category = { id: 7 };
    for (const id of [2, 30, 31]) shop.listed.add(id);
    expect(await shop.skus({ limit: 3 })).toBe('P3 P32 P33');
  });
});

/** A shop with the files of `magemix learn`, in three shards. */
async function openLearntShop(lists: Record<string, string[]>, index: object = {}) {
  const shop = await openShop();
  shop.settings.sources = ['bought'];
  const popular = ['P21', 'P20'];
  shop.routes['/bought/index.json'] = () => ({ version: 1, generation: 'ab', shards: 3, popular, ...index });
  for (const shard of [0, 1, 2]) {
    const entries = Object.entries(lists).filter(([sku]) => shardOf(sku, 3) === shard);
    shop.routes[`/bought/ab/${shard}.json`] = () =>
      Object.fromEntries(entries.map(([sku, list]) => [keyOf(sku), list]));
  }
  return shop;
}

describe('bought', () => {
  test('keeps the learnt order whatever the case, then gives best sellers, with no further script', async () => {
    const shop = await openLearntShop({ p1: ['P9', 'gone', 'p3', 'P4', 'P20'] });
    const loaded = [...shop.page.loadedFiles];
    shop.soldOut.add(4);
    expect(await shop.skus()).toBe('P9 P3 P20 P21');
    expect(shop.page.loadedFiles).toEqual(loaded);
    expect(shop.received.filter(({ path }) => path.startsWith('/bought/'))).toHaveLength(2);
  });

  test("blends the product's list with the cart's and the viewed ones'", async () => {
    const shop = await openLearntShop({ P1: ['P10', 'P2', 'P11', 'P12'], P2: ['P22'], P3: ['P23', 'P12'] });
    shop.setCart(2);
    shop.setViews('P3');
    expect(await shop.skus()).toBe('P10 P22 P12 P11 P23 P21');
  });

  test.each(['P5', 'constructor', '__proto__'])(
    'gives best sellers for %s, which has no list',
    async (sku) => {
      const shop = await openLearntShop({ P1: ['P2'] });
      shop.context.sku = sku;
      expect(await shop.skus()).toBe('P21 P20');
    },
  );

  test('gives best sellers when the generation is gone', async () => {
    const shop = await openLearntShop({ P1: ['P2'] }, { generation: 'ff' });
    expect(await shop.skus()).toBe('P21 P20');
  });

  test.each(['is missing', 'has a later version'])(
    'gives way to the next source when the index %s',
    async (how) => {
      const shop = await openLearntShop({ P1: ['P2'] }, { version: 2 });
      if (how === 'is missing') delete shop.routes['/bought/index.json'];
      shop.links[1] = { related: [5] };
      expect(await shop.skus({ sources: ['bought', 'catalog'] })).toBe('P5');
    },
  );
});

test.each(['catalog', 'bought'])(
  'with %s, a shopper with a history asks the store only what shoppers with none have asked',
  async (source) => {
    const shop = await openLearntShop({ P1: ['P10', 'P2'], P2: ['P11', 'P1'], P3: ['P12', 'P10'] });
    shop.settings.sources = [source];
    shop.context.category = { id: 7 };
    const addresses = () => new Set(shop.sent(CARDS).map(({ query }) => `${query}`));
    for (const productId of [3, 2, 1]) {
      Object.assign(shop.context, { productId, sku: `P${productId}` });
      await shop.find();
    }
    const warm = addresses();

    shop.received.length = 0;
    shop.setCart(2);
    shop.setViews('P3');
    shop.listed.add(10);
    await shop.find();
    expect(addresses()).toEqual(warm);
  },
);

describe('endpoint', () => {
  test('keeps rank, and drops what cannot be shown', async () => {
    const shop = await openShop();
    shop.soldOut.add(4);
    const recommendations = [
      'P9',
      { sku: 'P3', id: 8, name: 'Lie' },
      'p9',
      'p1',
      'P4',
      'gone',
      null,
      7,
      {},
      'P2',
    ];
    shop.routes['/endpoint'] = () => ({ recommendations });
    const products = await shop.find({ sources: ['endpoint'] });
    expect(products.map(({ name }) => name)).toEqual(['Product 9', 'Product 3', 'Product 2']);
  });

  test('reads on past batches with nothing to show', async () => {
    const shop = await openShop();
    shop.routes['/endpoint'] = () => ({ recommendations: [...Array(30).fill('gone'), 'P4', 'P5'] });
    shop.listed.add(4);
    expect(await shop.skus({ sources: ['endpoint'] })).toBe('P5');
  });

  test('is told the context, and the history only with consent', async () => {
    const shop = await openShop();
    shop.routes['/endpoint'] = () => ({ recommendations: [] });
    shop.context.customerId = '42';
    shop.setCart(2);
    shop.setViews('P3', 'P1');
    await shop.find({ sources: ['endpoint'] });
    shop.page.setCookie('mg_dnt', 'true');
    await shop.find({ sources: ['endpoint'] });

    const [first, second] = shop.sent('/endpoint').map(({ body }) => body);
    const context = {
      sku: 'P1',
      customerId: '42',
      pageType: 'product',
      store: 'default',
      currency: 'USD',
      purchases: [],
    };
    const views = [{ sku: 'P3', date: expect.stringMatching(/^\d{4}-.*Z$/) }];
    expect(first).toEqual({ limit: 6, context: { ...context, cartSkus: ['P2-red'], views } });
    expect(second).toEqual({ limit: 6, context: { ...context, cartSkus: [], views: [] } });
  });
});

describe('Adobe, as its SDK and samples describe it', () => {
  const results = [
    { unitId: 'empty', products: [] },
    {
      unitId: 'a',
      unitName: 'Trending',
      products: [{ sku: 'P8', productId: 108, rank: 1 }, null, { sku: 5 }],
    },
  ];

  test('is asked for a named unit by its id, on any type of page', async () => {
    const shop = await openShop();
    const products = [{ sku: 'P7', productId: 107, url: '//elsewhere.test/' }];
    shop.routes['/adobe/preconfigured/units/b%2F1'] = () => ({ unitId: 'b/1', totalProducts: 1, products });
    shop.context.pageType = 'cart';
    expect(
      await shop.find({ sources: ['adobe'], adobe: { ...shop.settings.adobe!, unitId: 'b/1' } }),
    ).toMatchObject([
      { id: 7, source: 'adobe', url: 'https://a.test/p7.html', adobe: { unit: { unitId: 'b/1' } } },
    ]);
  });

  test('gets one request for two units, with the histories', async () => {
    const shop = await openShop();
    shop.routes['/adobe/preconfigured'] = () => ({ totalResults: 3, results });
    shop.context.category = { id: 7, path: 'gear/bags' };
    shop.setViews('P3');
    shop.setPurchase('P4');

    const [first, second] = await Promise.all([
      shop.find({ sources: ['adobe'] }),
      shop.find({ sources: ['adobe'], limit: 1 }),
    ]);
    expect(first.map((product) => product.adobe)).toEqual([
      { unit: { unitId: 'a', unitName: 'Trending' }, product: { sku: 'P8', productId: 108, rank: 1 } },
    ]);
    expect(second).toEqual(first);

    const sent = shop.sent('/preconfigured');
    expect(sent).toMatchObject([
      { headers: { 'x-api-key': 'recs_open', 'content-type': 'application/json' } },
    ]);
    expect(sent[0]!.body).toEqual({
      environmentId: 'env',
      alternateEnvironmentId: '',
      websiteCode: 'base',
      storeCode: 'main',
      storeViewCode: 'default',
      defaultStoreViewCode: '',
      customerGroupCode: '',
      pageType: 'Product',
      category: 'gear/bags',
      currentSku: 'P1',
      cartSkus: [],
      userViewHistorySkus: ['P3'],
      userViewHistory: [{ sku: 'P3', date: expect.any(String) }],
      userPurchaseHistory: [{ items: ['P4'], date: expect.any(String) }],
    });
  });
});

describe('rule', () => {
  const query = searchCriteria().where('category_id', 'eq', 7).select('total_count');

  test.each([`?${query}`, query.criteria])(
    'runs a query string or criteria, within a page size',
    async (rule) => {
      const shop = await openShop();
      shop.routes['/rest/V1/products-render-info'] = () => ({ items: [31, 1, 30, 32].map((id) => ({ id })) });
      expect(await shop.skus({ sources: ['rule'], limit: 2, rule })).toBe('P31 P30');
      const sent = shop.sent('render-info')[0]!.query;
      expect(sent.get('searchCriteria[pageSize]')).toBe('14');
      expect(sent.getAll('fields')).toEqual(['items[id]']);
    },
  );
});

test("a third party's source is named by its id, and the next one fills the unit", async () => {
  const shop = await openShop();
  shop.page.define('Acme_Picks/js/source', () => async () => ['P5', { sku: 'P3' }]);
  shop.links[1] = { related: [3, 4, 6] };
  const products = await shop.find({ sources: ['Acme_Picks/js/source', 'catalog', 'endpoint'], limit: 3 });
  expect(products.map(({ sku, source }) => `${sku} ${source}`)).toEqual([
    'P5 Acme_Picks/js/source',
    'P3 Acme_Picks/js/source',
    'P4 catalog',
  ]);
  expect(shop.sent('/endpoint')).toEqual([]);
});
