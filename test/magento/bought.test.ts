// Needs a Luma store at MAGENTO_URL with the sample data, dist/Magemix_Recommendations and the built-in page cache,
// with MAGENTO_CLI, MAGENTO_ADMIN_USER and MAGENTO_ADMIN_PASSWORD. It places seven orders, and then cancels them.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, chmodSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/browser.ts';
import { signInAsAdmin, type AdminApi } from './admin-api.ts';
import { at } from './cards.ts';
import { visitLuma } from './luma.ts';
import { storeSettings } from './settings.ts';

const { MAGENTO_URL, MAGENTO_CLI, MAGENTO_ADMIN_USER } = process.env;
const isSet = Boolean(MAGENTO_URL && MAGENTO_CLI && MAGENTO_ADMIN_USER);
if (!isSet)
  process.stderr.write(
    'Skipped learning from a real store: MAGENTO_URL, MAGENTO_CLI or MAGENTO_ADMIN_USER is not set.\n',
  );

const CLI = path.join(import.meta.dirname, '../../bin/magemix.js');
const UNIT = '.magemix-recommendations';
const [HOODIE, WATCH, BALL] = ['hero-hoodie.html', 'dash-digital-watch.html', 'dual-handle-cardio-ball.html'];
const ADDRESS = {
  firstname: 'Ada',
  lastname: 'Reed',
  email: 'guest@example.com',
  street: ['1 Main St'],
  city: 'Austin',
  region_code: 'TX',
  postcode: '78701',
  country_id: 'US',
  telephone: '5551234',
};

/** The hoodie goes in as one of its variants. */
async function placeOrder(api: AdminApi, skus: string[]): Promise<string> {
  const cart = `guest-carts/${await api('POST', 'guest-carts')}`;
  for (const sku of skus) {
    const options: any[] = sku === 'MH07' ? await api('GET', `configurable-products/${sku}/options/all`) : [];
    const chosen = options.map(({ attribute_id, values }) => ({
      option_id: attribute_id,
      option_value: values[0].value_index,
    }));
    const product_option = { extension_attributes: { configurable_item_options: chosen } };
    await api('POST', `${cart}/items`, {
      cartItem: { sku, qty: 1, ...(chosen.length && { product_option }) },
    });
  }
  await api('POST', `${cart}/shipping-information`, {
    addressInformation: {
      shipping_address: ADDRESS,
      billing_address: ADDRESS,
      shipping_carrier_code: 'flatrate',
      shipping_method_code: 'flatrate',
    },
  });
  return api('PUT', `${cart}/order`, { paymentMethod: { method: 'checkmo' } });
}

describe.skipIf(!isSet)('what is bought together on a real store', () => {
  let browser: Browser;
  let api: AdminApi;
  const undo: (() => unknown)[] = [];
  const settings = storeSettings({
    'magemix_recommendations/bought/url': '',
    'magemix_recommendations/general/sources': 'catalog',
  });

  beforeAll(async () => {
    browser = await launchChromium();
    api = await signInAsAdmin();
    const baskets = [...Array(4).fill(['MH07', '24-MG02']), ...Array(3).fill(['MH07', '24-MG05'])];
    for (const skus of baskets) {
      const id = await placeOrder(api, skus);
      undo.push(() => api('POST', `orders/${id}/cancel`));
    }

    const out = mkdtempSync(path.join(MAGENTO_CLI!, '../../pub/media/bought-'));
    undo.push(() => rmSync(out, { recursive: true }));
    chmodSync(out, 0o755);
    execFileSync(process.execPath, [CLI, 'learn', '--url', MAGENTO_URL!, '--out', out, '--store-id', '1'], {
      env: { ...process.env, MAGENTO_TOKEN: api.token },
    });
    settings.set({
      'magemix_recommendations/bought/url': at(`media/${path.basename(out)}`),
      'magemix_recommendations/general/sources': 'bought',
    });
  }, 900_000);
  afterAll(async () => {
    settings.restore();
    for (const step of undo) await step();
    await browser?.close();
  });

  async function arrive() {
    const luma = await visitLuma(browser);
    onTestFinished(luma.close);
    const { page } = luma;
    /** By address, the second in which Magento made each reply of the cards route. The cache keeps that stamp. */
    const stamps = new Map<string, string>();
    const others: string[] = [];
    page.on('response', (response) => {
      if (response.url().includes('/magemix/cards')) stamps.set(response.url(), response.headers().expires!);
      else if (/\/(rest|graphql)\b/.test(response.url())) others.push(response.url());
    });

    /** Gives each card of `bought` as its SKU and price. */
    async function view(address: string): Promise<[string, number][]> {
      await luma.go(address);
      await page.locator(UNIT).scrollIntoViewIfNeeded();
      await page.waitForSelector(`${UNIT}[data-state=shown]`);
      return page.evaluate(`jQuery('${UNIT}').data('magemixMagemixRecommendations').products
        .filter(({ source }) => source === 'bought').map(({ sku, price }) => [sku, price?.final])`);
    }
    const skus = async (address: string) => (await view(address)).map(([sku]) => sku);
    return { ...luma, stamps, others, view, skus };
  }

  test('comes back in the unit, with a variant counted as its parent', async () => {
    const { skus, problems } = await arrive();
    expect((await skus(HOODIE)).slice(0, 2)).toEqual(['24-MG02', '24-MG05']);
    expect((await skus(WATCH))[0]).toBe('MH07');
    expect(problems()).toEqual([]);
  });

  test("is among Magento's own best sellers too, by quantity and as the parent", async () => {
    const reply = await fetch(at('magemix/cards/?store=default&currency=USD&top=bestsellers&size=48'));
    const ordered = ['MH07', '24-MG02', '24-MG05'];
    const skus = (await reply.json()).cards.map(({ sku }) => sku);
    expect(skus.filter((sku) => ordered.includes(sku))).toEqual(ordered);
  });

  test("starts from the parent of a variant in the cart, and leaves the cart's product out", async () => {
    const { page, go, added, skus, stamps } = await arrive();
    await go(HOODIE);
    await page.click('.product-info-main .swatch-option.text');
    await page.click('.product-info-main .swatch-option.color');
    await page.click('#product-addtocart-button');
    await added.waitFor();
    await page.locator('.minicart-wrapper .counter-number', { hasText: '1' }).waitFor();
    await page.evaluate(`localStorage.removeItem('magemix-recommendations:1views')`);
    stamps.clear();

    const shown = await skus('checkout/cart/');
    expect([shown.slice(0, 2), shown.includes('MH07')]).toEqual([['24-MG02', '24-MG05'], false]);
    expect(
      [...stamps.keys()].some((url) =>
        decodeURIComponent(url).includes('?skus[]=24-MG02&skus[]=24-MG05&store'),
      ),
    ).toBe(true);
  });

  test('costs a guest with a history only replies that guests with none left in the cache', async () => {
    const warm = new Map<string, string>();
    for (const address of [HOODIE, WATCH, BALL]) {
      const guest = await arrive();
      await guest.view(address);
      for (const entry of guest.stamps) warm.set(...entry);
    }

    const { view, stamps, others } = await arrive();
    for (const address of [BALL, HOODIE, WATCH]) await view(address);
    // The hoodie's list, the watch's and the best sellers.
    expect(stamps.size).toBe(3);
    expect(Object.fromEntries(warm)).toMatchObject(Object.fromEntries(stamps));
    expect(others).toEqual([]);
  });

  test('shows a new price at the next view', async () => {
    const { view } = await arrive();
    const setPrice = (price: number) => api('PUT', '/all/V1/products/24-MG02', { product: { price } });
    const [, before] = (await view(HOODIE))[0]!;
    onTestFinished(() => setPrice(before));
    await setPrice(12.34);
    expect((await view(HOODIE))[0]).toEqual(['24-MG02', 12.34]);
  });
});
