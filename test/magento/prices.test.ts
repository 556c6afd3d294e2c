// Needs a Luma store with the sample data and dist/Magemix_Recommendations installed, at MAGENTO_URL.
// MAGENTO_CLI, the path of its bin/magento, lets the test change tax and currency settings.
// MAGENTO_ADMIN_USER and MAGENTO_ADMIN_PASSWORD let it add a customer with group prices. It undoes both.
import { setTimeout } from 'node:timers/promises';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { searchCriteria } from '../../src/search-criteria/index.ts';
import { launchChromium } from '../support/browser.ts';
import { signInAsAdmin } from './admin-api.ts';
import { at, figuresOnPage, openUnit, PRODUCTS, show, stampOf } from './cards.ts';
import { storeSettings } from './settings.ts';

const { MAGENTO_URL, MAGENTO_CLI, MAGENTO_ADMIN_USER } = process.env;
if (!MAGENTO_URL) process.stderr.write('Skipped prices on a real store: MAGENTO_URL is not set.\n');

const GROUP_PRICES = ['24-MB04', '24-WG085', '24-WG084', 'MH07-XS-Black'].map((sku) => ({
  sku,
  price: 3.33,
  price_type: 'fixed',
  website_id: 0,
  customer_group: 'Wholesale',
  quantity: 1,
}));
const CUSTOMER = { email: `prices-${Date.now()}@example.com`, password: 'Wholesale-12345' };

/** What a store without a value for the path does. */
const DEFAULTS: Record<string, string> = {
  'tax/display/type': '1',
  'tax/calculation/price_includes_tax': '0',
  'tax/defaults/region': '0',
  'currency/options/allow': 'USD',
};
// The sample data taxes only Michigan, where the customer lives. Guests pay it when it is the default region.
const MICHIGAN = '33';
const SETUPS = MAGENTO_CLI
  ? [
      { name: 'excluding tax', values: ['1', '0', MICHIGAN] },
      { name: 'including tax, which only the customer pays', values: ['2', '0', '0'] },
      { name: 'both', values: ['3', '0', MICHIGAN] },
      { name: 'both, from catalogue prices with tax', values: ['3', '1', MICHIGAN] },
      { name: 'excluding tax, from catalogue prices with tax', values: ['1', '1', MICHIGAN] },
    ]
  : [{ name: 'as the store is set', values: [] }];

describe.skipIf(!MAGENTO_URL)('on a real store', () => {
  let browser: Browser;
  const undo: (() => unknown)[] = [];
  const settings = storeSettings(DEFAULTS);

  async function addCustomer() {
    const api = await signInAsAdmin();
    const name = { firstname: 'Pat', lastname: 'Trader' };
    const address = { street: ['1 Main St'], city: 'Calder', postcode: '49628', telephone: '555' };
    const region = { country_id: 'US', region_id: +MICHIGAN, default_shipping: true, default_billing: true };
    const { id } = await api('POST', 'customers', {
      customer: {
        ...name,
        email: CUSTOMER.email,
        group_id: 2,
        addresses: [{ ...name, ...address, ...region }],
      },
      password: CUSTOMER.password,
    });
    undo.push(() => api('DELETE', `customers/${id}`));
    expect(await api('POST', 'products/tier-prices', { prices: GROUP_PRICES })).toEqual([]);
    undo.push(() => api('POST', 'products/tier-prices-delete', { prices: GROUP_PRICES }));
  }

  beforeAll(async () => {
    browser = await launchChromium();
    if (MAGENTO_CLI) settings.set({ 'currency/options/allow': 'USD,EUR' });
    if (MAGENTO_ADMIN_USER) await addCustomer();
  });
  afterAll(async () => {
    settings.restore();
    for (const step of undo.toReversed()) await step();
    await browser?.close();
  });

  async function newPage() {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    page.setDefaultTimeout(90_000);
    return page;
  }

  describe.each(SETUPS)('prices shown $name', ({ values }) => {
    beforeAll(() =>
      settings.set(Object.fromEntries(values.map((value, n) => [Object.keys(DEFAULTS)[n], value]))),
    );

    test.each(MAGENTO_ADMIN_USER ? ['guest', 'customer'] : ['guest'])(
      "match each product's page for a %s",
      async (who) => {
        const page = await newPage();
        if (who === 'customer') await signIn(page);
        for (const currency of MAGENTO_CLI ? ['USD', 'EUR'] : [undefined]) {
          if (currency) await switchCurrency(page, currency);
          await openUnit(page);
          const cards = await show(page, { skus: Object.values(PRODUCTS) });
          expect(cards.map(({ sku }) => sku)).toEqual(Object.values(PRODUCTS));
          for (const { sku, url, figures } of cards) {
            expect.soft(figures, `${sku} in ${currency}`).toEqual(await figuresOnPage(page, url, sku));
          }
        }
      },
    );
  });

  test.skipIf(!MAGENTO_ADMIN_USER)('cached prices do not outlast signing in or out', async () => {
    const page = await newPage();
    const price = async () => {
      await openUnit(page);
      return (await show(page, { skus: ['24-MB04'] }))[0]!.figures;
    };
    const guest = await price();
    await signIn(page);
    expect(await price()).not.toEqual(guest);
    // By GET, which unlike the theme's link leaves private_content_version as it is.
    await page.request.get(at('customer/account/logout/'), { timeout: 90_000 });
    expect(await price()).toEqual(guest);
  });

  test.skipIf(!MAGENTO_ADMIN_USER)('two groups each get their own price from the cache', async () => {
    const page = await newPage();
    await signIn(page);
    const cookies = (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join('; ');
    const url = at(`magemix/cards/?skus[]=24-MB04&skus[]=${crypto.randomUUID()}&store=default&currency=USD`);
    const ask = async (cookie: string) => {
      const response = await fetch(url, { headers: { cookie } });
      return { price: (await response.json()).cards[0].price.final, stamp: stampOf(response) };
    };

    const [customer, guest] = [await ask(cookies), await ask('')];
    expect(customer.price).toBeLessThan(4);
    expect(guest.price).toBeGreaterThan(20);
    await setTimeout(1100);
    expect([await ask(cookies), await ask('')]).toEqual([customer, guest]);
  });

  test.skipIf(!MAGENTO_ADMIN_USER).each([
    ['has no cache cookie', ''],
    ['has the cache cookie of another group', 'X-Magento-Vary=another'],
  ])('a customer who %s leaves no price behind for others', async (_name, varyCookie) => {
    const page = await newPage();
    await signIn(page);
    const session = (await page.context().cookies()).find(({ name }) => name === 'PHPSESSID')!;
    const url = at(`magemix/cards/?skus[]=24-MB04&skus[]=${crypto.randomUUID()}&store=default&currency=USD`);
    const price = async (cookie: string) =>
      (await (await fetch(url, { headers: { cookie } })).json()).cards[0].price.final;

    expect(await price(`PHPSESSID=${session.value}; ${varyCookie}`)).toBeLessThan(4);
    expect(await price(varyCookie)).toBeGreaterThan(20);
  });

  test('a price under the minimum advertised one is hidden where the page hides it', async () => {
    const page = await newPage();
    await openUnit(page);
    const skus = ['WJ01', 'WJ02', 'WJ04', 'WJ09'];
    for (const { sku, url, figures } of await show(page, { skus })) {
      expect.soft(figures, sku).toEqual(await figuresOnPage(page, url, sku));
    }
  });

  test('the sources find products whatever the case of their SKUs', async () => {
    const page = await newPage();
    await openUnit(page);
    const skusOf = async (settings: object) => (await show(page, settings)).map(({ sku }) => sku);
    const skus = ['mh07', 'unknown', 'MH07-XS-Black', '24-MB01', '24-WB05', 'MH07', 'a"b,c&d'];
    const rule = `${searchCriteria().where('sku', 'in', ['24-WB05', 'MH07']).sortBy('sku', 'DESC')}`;

    expect(await skusOf({ skus })).toEqual(['MH07', '24-WB05']);
    expect(await skusOf({ sources: ['rule'], rule })).toEqual(['MH07', '24-WB05']);
    expect(await skusOf({ sources: ['catalog'] })).toHaveLength(12);
    expect(await skusOf({ sources: ['Acme_Absent/js/source', 'rule'], rule })).toHaveLength(2);
  });

  const bags = searchCriteria().where('sku', 'like', '24-MB0%').sortBy('entity_id');
  test.each([
    ['nothing but a page', searchCriteria().sortBy('entity_id').page(2), [1, 2]],
    ['eq', bags.where('name', 'eq', 'Joust Duffle Bag'), [1]],
    ['reserved characters', searchCriteria().where('name', 'like', 'Viktor LumaTech&trade; %'), [756]],
    ['neq and nlike', bags.where('entity_id', 'neq', 1).where('name', 'nlike', '%Backpack'), [2, 4, 5]],
    ['gt and lteq', bags.where('entity_id', 'gt', 2).where('entity_id', 'lteq', 4), [3, 4]],
    ['gteq and lt', bags.where('entity_id', 'gteq', 2).where('entity_id', 'lt', 4), [2, 3]],
    // The last of the bags, as 2.4.6 takes this documented condition for `eq`.
    ['moreq', bags.where('entity_id', 'moreq', 6), [6]],
    ['from and to', bags.between('entity_id', 2, 3), [2, 3]],
    ['in and nin', bags.where('entity_id', 'in', [1, 2, 3]).where('entity_id', 'nin', [2]), [1, 3]],
    ['finset and nfinset', bags.where('sku', 'finset', '24-MB01').where('sku', 'nfinset', 'x'), [1]],
    ['notnull', bags.where('special_price', 'notnull'), [2]],
    ['null', bags.where('sku', 'null'), []],
    ['an OR', bags.whereAny(['entity_id', 'lt', 2], ['sku', 'eq', '24-MB02']), [1, 6]],
    ['a later page', bags.page(2, 2), [3, 4]],
  ])('the REST route understands %s', async (_name, query, ids) => {
    const path = `rest/V1/products-render-info?storeId=1&currencyCode=USD&${query.select({ items: ['id'] })}`;
    const { items } = await (await fetch(at(path))).json();
    expect(items).toEqual(ids.length ? ids.map((id) => ({ id })) : null);
  });
});

async function signIn(page: Page) {
  await page.goto(at('customer/account/login/'), { waitUntil: 'networkidle' });
  await page.fill('.login-container [name="login[username]"]', CUSTOMER.email);
  await page.fill('.login-container [name="login[password]"]', CUSTOMER.password);
  await page.click('.login-container button.login');
  await page.waitForSelector('.block-dashboard-info');
}

function switchCurrency(page: Page, currency: string) {
  return page.request.get(at(`directory/currency/switch/?currency=${currency}`), {
    maxRedirects: 0,
    timeout: 90_000,
  });
}
