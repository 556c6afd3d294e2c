// The `magemix/cards` route, on a Luma store at MAGENTO_URL with the sample data, dist/Magemix_Recommendations and
// the built-in page cache or Varnish. MAGENTO_ADMIN_USER and MAGENTO_ADMIN_PASSWORD let it change products, and
// MAGENTO_CLI lets it turn the flat catalogue on. It undoes both.
import { setTimeout } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import type { Card } from '../../src/widgets/recommendations/types.ts';
import { signInAsAdmin } from './admin-api.ts';
import { at, stampOf } from './cards.ts';
import { magento, replaceSettings, runPhp, storeSettings } from './settings.ts';

const { MAGENTO_URL, MAGENTO_CLI, MAGENTO_ADMIN_USER } = process.env;
if (!MAGENTO_URL) process.stderr.write('Skipped the cards route: MAGENTO_URL is not set.\n');

const get = (query: string) => fetch(at(`magemix/cards/?store=default&currency=USD&${query}`));
const cards = async (query: string): Promise<Card[]> => (await (await get(query)).json()).cards;
const skus = async (query: string) => (await cards(query)).map(({ sku }) => sku);

async function isCached(query: string): Promise<boolean> {
  const first = await get(query);
  await setTimeout(1100);
  return stampOf(await get(query)) === stampOf(first);
}

async function addProduct(sku: string, fields: object = {}): Promise<void> {
  const api = await signInAsAdmin();
  const extension_attributes = { website_ids: [1], stock_item: { qty: 9, is_in_stock: true } };
  await api('POST', '/all/V1/products', {
    product: {
      sku,
      name: sku,
      price: 5,
      type_id: 'simple',
      attribute_set_id: 4,
      extension_attributes,
      ...fields,
    },
  });
  onTestFinished(() => api('DELETE', `/all/V1/products/${sku}`));
}

describe.skipIf(!MAGENTO_URL)('the cards route', () => {
  test.each([
    ['links=MH07', true],
    ['category=2&size=3', true],
    ['skus[]=24-MB01&brief=1', true],
    ['size=3&category=2', true],
    ['top=bestsellers&size=3', true],
    ['top=new&size=3', true],
    ['ids%5B%5D=2&ids%5B%5D=1', true],
    ['links=gmc%5Fa', true],
    ['links=MH07&isAjax=true', false],
    ['links=MH07&unknown=1', false],
    ['links=MH07&category=2', false],
    ['links=other&links=MH07', false],
    ['category=2x&size=3', false],
    ['category=2&size=999', false],
    ['skus[name]=24-MB01', false],
    ['skus[]=24-MB01&brief=yes', false],
  ])('?%s is cached: %s', async (query, expected) => {
    expect(await isCached(query)).toBe(expected);
  });

  test("varies on the headers that Fastly's VCL makes from the cookies, from the cache too", async () => {
    for (const { headers } of [await get('ids[]=3'), await get('ids[]=3')]) {
      expect(headers.get('vary')).toContain('X-Magento-Vary,X-Store-Cookie,Https');
    }
  });

  test.skipIf(!MAGENTO_ADMIN_USER)('keeps apart the SKUs that look like marketing parameters', async () => {
    await addProduct('gmc_a');
    await addProduct('gmc_b');
    for (const sku of ['gmc_a', 'gmc_b', 'gmc%5Fa', 'gmc%5Fb']) {
      expect(await skus(`skus[]=${sku}&brief=1`)).toEqual([decodeURIComponent(sku)]);
    }
  });

  test.skipIf(!MAGENTO_ADMIN_USER || !MAGENTO_CLI)(
    'gives the same cards from the flat catalogue',
    async () => {
      const option = {
        product_sku: 'engraved',
        title: 'Text',
        type: 'field',
        is_require: true,
        sort_order: 1,
      };
      await addProduct('engraved', { options: [{ ...option, price: 0, price_type: 'fixed' }] });
      const lists = [
        'skus[]=engraved',
        'links=MH07',
        'category=3&size=48',
        'top=new&size=6',
        'top=bestsellers&size=6',
      ];
      const read = () => Promise.all(lists.map(cards));
      const before = await read();
      expect(before[0]).toMatchObject([{ canAdd: false }]);

      const settings = storeSettings({ 'catalog/frontend/flat_catalog_product': '0' });
      onTestFinished(settings.restore);
      settings.set({ 'catalog/frontend/flat_catalog_product': '1' });
      magento('indexer:reindex', 'catalog_product_flat');
      magento('cache:clean', 'full_page');
      expect(await read()).toEqual(before);
    },
  );

  test('gives a name as text, and no product that is hidden or unknown', async () => {
    const asked = ['mp02', 'MH07-XS-Black', 'unknown', '"\'\\,%', '😀'];
    expect(await cards(asked.map((sku) => `skus[]=${encodeURIComponent(sku)}`).join('&'))).toMatchObject([
      { sku: 'MP02', name: 'Viktor LumaTech™ Pant', type: 'configurable', canAdd: false },
    ]);
  });

  test.each([
    ['the root', 2],
    ['an anchor category with no products of its own', 21],
    ['a category that its parent must fill up', 5],
  ])('finds products in %s', async (_name, id) => {
    expect(new Set(await skus(`category=${id}&size=15`)).size).toBe(15);
  });

  test.each(['links=unknown', 'links=', 'category=99999', 'category=1', 'category=x', 'ids[]=0&ids[]=x'])(
    '?%s is an empty list',
    async (query) => expect(await cards(query)).toEqual([]),
  );

  test.each([
    ['no list', '', 400],
    ['a list for a SKU', 'links[]=MH07', 400],
    ['a nested list', 'skus[][]=MH07', 400],
    ['49 products', 'ids[]=1&'.repeat(49), 400],
    ["a currency that is not the shopper's", 'links=MH07&currency=EUR', 409],
    ["a store view that is not the shopper's", 'links=MH07&store=other', 409],
  ])('refuses %s', async (_name, query, status) => {
    const response = await get(query);
    expect([response.status, await response.json()]).toEqual([status, { message: expect.any(String) }]);
  });

  test.skipIf(!MAGENTO_ADMIN_USER)('gives a price that was set without the price index', async () => {
    await addProduct('base-price');
    const api = await signInAsAdmin();
    await api('POST', 'products/base-prices', { prices: [{ sku: 'base-price', price: 7.5, store_id: 0 }] });
    expect((await cards('skus[]=base-price'))[0]!.price).toMatchObject({ final: 7.5, regular: 7.5 });
  });

  test.skipIf(!MAGENTO_ADMIN_USER)('has a new product at once, after those that are set as new', async () => {
    const dates = (from: string, to: string) => ({
      custom_attributes: [
        { attribute_code: 'news_from_date', value: from },
        { attribute_code: 'news_to_date', value: to },
      ],
    });
    await addProduct('marked', dates('2020-01-01', '2037-01-01'));
    await addProduct('expired', dates('2020-02-01', '2020-03-01'));
    await cards('top=new&size=3');
    await addProduct('latest');
    expect(await skus('top=new&size=3')).toEqual(['marked', 'latest', 'expired']);
  });

  test.skipIf(!MAGENTO_ADMIN_USER || !MAGENTO_CLI)('gives a rating only where reviews are on', async () => {
    await addProduct('rated');
    const { id } = (await cards('skus[]=rated'))[0]!;
    runPhp(`$database->insert($resource->getTableName('review_entity_summary'),
      ['entity_pk_value' => ${id}, 'entity_type' => 1, 'store_id' => 1, 'rating_summary' => 87, 'reviews_count' => 3]);`);
    expect((await cards('skus[]=rated'))[0]).toMatchObject({ rating: 87, reviews: 3 });

    const settings = storeSettings({ 'catalog/review/active': '1' });
    onTestFinished(settings.restore);
    settings.set({ 'catalog/review/active': '0' });
    expect((await cards('skus[]=rated'))[0]).not.toHaveProperty('rating');
  });

  describe.skipIf(!MAGENTO_ADMIN_USER)('is purged by', () => {
    async function change(sku: string, fields: object, undo: object): Promise<void> {
      const api = await signInAsAdmin();
      const save = (product: object) => api('PUT', `/all/V1/products/${sku}`, { product });
      onTestFinished(() => save(undo));
      await save(fields);
    }

    test.each([
      ['a price', '24-UG06', '24-UG06'],
      ["a variant's price", 'MS01-XS-Black', 'MS01'],
      ["the price of a grouped product's member", '24-WG085', '24-WG085_Group'],
    ])('%s, which leaves other lists cached', async (_name, changed, shown) => {
      const price = async () => (await cards(`skus[]=${shown}`))[0]!.price!.final;
      const stamp = async () => stampOf(await get('skus[]=24-MB01'));
      const [before, other] = [await price(), await stamp()];
      await change(changed, { price: 1.23 }, { price: before });
      expect([await price(), await stamp()]).toEqual([1.23, other]);
    });

    test('a product that sells out, and comes back', async () => {
      const stock = (isIn: boolean) => ({ extension_attributes: { stock_item: { is_in_stock: isIn } } });
      expect(await skus('links=MH07')).toContain('24-UG07');
      await change('24-UG07', stock(false), stock(true));
      expect(await skus('links=MH07')).not.toContain('24-UG07');
      await change('24-UG07', stock(true), stock(true));
      expect(await skus('links=MH07')).toContain('24-UG07');
    });

    test('a product that joins the category', async () => {
      const api = await signInAsAdmin();
      expect(await skus('category=6&size=3')).not.toContain('24-MB03');
      await api('POST', 'categories/6/products', {
        productLink: { sku: '24-MB03', position: -1, category_id: 6 },
      });
      onTestFinished(() => api('DELETE', 'categories/6/products/24-MB03'));
      expect((await skus('category=6&size=3'))[0]).toBe('24-MB03');
    });

    test.skipIf(!MAGENTO_CLI)('a product that joins a category under an excluded one', async () => {
      replaceSettings({ 'exclude/categories': '11' });
      onTestFinished(() => replaceSettings());
      const api = await signInAsAdmin();
      expect(await skus('skus[]=24-MB03')).toEqual(['24-MB03']);
      await api('POST', 'categories/15/products', { productLink: { sku: '24-MB03', category_id: 15 } });
      onTestFinished(() => api('DELETE', 'categories/15/products/24-MB03'));
      expect(await skus('skus[]=24-MB03')).toEqual([]);
    });

    test('new links, which come in the order of their positions', async () => {
      const sku = '240-LV09';
      const { product_links: before } = await (await signInAsAdmin())('GET', `products/${sku}`);
      const links = Object.entries({ '24-MB01': 10, '24-MB03': 2, '24-MB02': 9 }).map(
        ([linked, position]) => ({
          sku,
          link_type: 'related',
          linked_product_sku: linked,
          position,
        }),
      );
      await cards(`links=${sku}`);
      await change(sku, { product_links: links }, { product_links: before });
      expect(await skus(`links=${sku}`)).toEqual(['24-MB03', '24-MB02', '24-MB01']);
    });
  });
});
