import { describe, expect, test } from 'vitest';
import { searchCriteria } from '../../../src/search-criteria/index.ts';
import { FOLDER, openShop, priceInfo } from './shop.ts';

describe('catalogue', () => {
  test('gives links in order, then the category, and loads no other source', async () => {
    const shop = await openShop();
    shop.links[1] = { crosssell: [2], upsell: [5, null, 1], related: [9, 3] };
    shop.context.category = { id: 7 };
    expect(await shop.skus()).toBe('P9 P3 P5 P2 P30 P31');
    expect(shop.page.loadedFiles.filter((file) => /sources|identify|criteria/.test(file))).toEqual([
      `${FOLDER}sources/catalog.js`,
    ]);
  });

  test("blends in the links of the cart's and viewed products, and leaves out what is in the cart", async () => {
    const shop = await openShop();
    Object.assign(shop.links, {
      1: { related: [10, 2, 11, 12] },
      2: { related: [20] },
      3: { related: [21, 12] },
    });
    shop.setCart(['P2-red', 'p2']);
    shop.storage.recordView(shop.settings.store, 'P3');
    expect(await shop.skus()).toBe('P10 P20 P12 P11 P21');
  });

  test('puts cross-sells first in the cart', async () => {
    const shop = await openShop();
    shop.links[2] = { related: [3], crosssell: [4] };
    shop.setCart(['P2', 'p2']);
    Object.assign(shop.context, { pageType: 'cart', sku: undefined, productId: undefined });
    expect(await shop.skus()).toBe('P4 P3');
  });

  test('has only the category without GraphQL', async () => {
    const shop = await openShop();
    delete shop.settings.store.graphqlUrl;
    expect(await shop.find()).toHaveLength(0);
    shop.context.category = { id: 7 };
    Object.assign(shop.context, { productId: 31 });
    expect((await shop.find({ limit: 2 })).map(({ id }) => id)).toEqual([30, 32]);
  });
});

describe('endpoint', () => {
  test.each([true, false])('keeps rank, and drops what cannot be shown (GraphQL: %s)', async (graphql) => {
    const shop = await openShop();
    if (!graphql) delete shop.settings.store.graphqlUrl;
    shop.changes[4] = { is_salable: '' };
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

  test('reads on past a batch with nothing saleable', async () => {
    const shop = await openShop();
    shop.routes['/endpoint'] = () => ({ recommendations: [...Array(30).fill('gone'), 'P5'] });
    expect(await shop.skus({ sources: ['endpoint'] })).toBe('P5');
  });

  test('is told the context, and the history only with consent', async () => {
    const shop = await openShop();
    shop.routes['/endpoint'] = () => ({ recommendations: [] });
    shop.context.customerId = '42';
    shop.setCart(['P2', 'p2']);
    shop.storage.recordView(shop.settings.store, 'P3');
    shop.storage.recordView(shop.settings.store, 'P1');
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
    expect(first).toEqual({ limit: 6, context: { ...context, cartSkus: ['P2'], views } });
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
    { unitId: 'b', products: [{ sku: 'P7', productId: 107, url: '//elsewhere.test/' }] },
  ];

  test('gets one request for two units, with the histories', async () => {
    const shop = await openShop();
    const { store, adobe } = shop.settings;
    shop.routes['/adobe/preconfigured'] = () => ({ totalResults: 3, results });
    shop.context.category = { id: 7, path: 'gear/bags' };
    shop.storage.recordView(store, 'P3');
    (await shop.page.load(`${FOLDER}data/history`)).recordPurchase(store, ['P4']);
    await shop.page.load(`${FOLDER}sources/adobe`);

    const [first, second] = await Promise.all([
      shop.find({ sources: ['adobe'] }),
      shop.find({ sources: ['adobe'], adobe: { ...adobe!, unitId: 'b' } }),
    ]);
    expect(first.map((product) => product.adobe)).toEqual([
      { unit: { unitId: 'a', unitName: 'Trending' }, product: { sku: 'P8', productId: 108, rank: 1 } },
    ]);
    expect(second).toMatchObject([{ id: 7, source: 'adobe', url: 'https://a.test/p7.html' }]);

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
      expect(await shop.skus({ sources: ['rule'], limit: 2, rule })).toBe('P30 P31');
      const sent = shop.sent('render-info')[0]!.query;
      expect(sent.get('searchCriteria[pageSize]')).toBe('3');
      expect(sent.getAll('fields')).toHaveLength(1);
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

describe('a product', () => {
  async function read(change: object, taxDisplay: 1 | 2 | 3 = 1) {
    const shop = await openShop();
    shop.links[1] = { related: [2] };
    shop.changes[2] = change;
    shop.settings.store.taxDisplay = taxDisplay;
    return (await shop.find())[0];
  }

  test.each([
    [1, {}, { final: 10, regular: 20, asLowAs: false }],
    [2, {}, { final: 11, regular: 22, asLowAs: false }],
    [3, {}, { final: 11, regular: 22, finalExclTax: 10, regularExclTax: 20, asLowAs: false }],
    [2, { type: 'configurable' }, { final: 11, regular: 11, asLowAs: true }],
    [2, { type: 'bundle' }, { final: 11, regular: 22, asLowAs: false }],
    [
      2,
      { type: 'bundle', price_info: priceInfo({ max_price: 30 }) },
      { final: 11, regular: 22, asLowAs: true },
    ],
    [2, { price_info: priceInfo({}, { msrp: { is_applicable: '1' } }) }, undefined],
  ] as const)('has the price for tax display %i and %j', async (display, change, price) => {
    expect((await read(change, display))!.price).toEqual(price);
  });

  test('keeps markup as text, and takes only web addresses', async () => {
    const change = { name: ' <img src=x> A&trade; &lt;b&gt;', images: [{ url: 'data:image/png,' }] };
    expect(await read(change)).toMatchObject({ name: '<img src=x> A™ <b>', image: undefined, canAdd: true });
    expect(await read({ url: 'javascript:alert(1)//https://' })).toBeUndefined();
  });

  test.each([{ type: 'grouped' }, { add_to_cart_button: { required_options: true } }])(
    'needs its page with %j',
    async (change) => expect((await read(change))!.canAdd).toBe(false),
  );
});
