// Needs a Luma store with the sample data and dist/Magemix_Recommendations installed, at MAGENTO_URL.
// MAGENTO_STORE_VIEW is the code of a second view of it, whose default currency is not the first's.
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { Store } from '../../src/widgets/recommendations/types.ts';
import { launchChromium } from '../support/browser.ts';
import { at, figuresOnPage, openUnit, PRODUCTS, show } from './cards.ts';
import { visitLuma } from './luma.ts';

const { MAGENTO_URL, MAGENTO_STORE_VIEW } = process.env;
const isSet = Boolean(MAGENTO_URL && MAGENTO_STORE_VIEW);
if (!isSet)
  process.stderr.write('Skipped a second store view: MAGENTO_URL or MAGENTO_STORE_VIEW is not set.\n');

const UNIT = '.magemix-recommendations';
const skus = Object.values(PRODUCTS);

const storeOf = (page: Page): Promise<Store> =>
  page.evaluate(`jQuery('${UNIT}').data('magemixMagemixRecommendations').options.settings.store`);

describe.skipIf(!isSet)('a second store view', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  /** Comes by the first view and its switcher, so that the session and the widget's cache hold the wrong figures. */
  async function arrive(): Promise<Awaited<ReturnType<typeof visitLuma>>> {
    const luma = await visitLuma(browser);
    const { page, go } = luma;
    onTestFinished(luma.close);
    await openUnit(page);
    const first = await storeOf(page);
    await show(page, { skus });

    await go(at(''));
    await page.click('#switcher-language-trigger');
    await Promise.all([page.waitForEvent('load'), page.click(`header .view-${MAGENTO_STORE_VIEW} a`)]);
    await page.waitForLoadState('networkidle');
    await openUnit(page, await page.evaluate<string>('BASE_URL'));
    const second = await storeOf(page);
    expect(second.code).toBe(MAGENTO_STORE_VIEW);
    expect(second.currency).not.toBe(first.currency);
    return luma;
  }

  test("cards have the view's own prices, names and addresses", async () => {
    const { page, problems } = await arrive();
    const cards = await show(page, { skus });
    const names = await page.locator(`${UNIT} .product-item-link`).allInnerTexts();
    expect(cards.map(({ sku }) => sku)).toEqual(skus);

    for (const [n, { sku, url, figures }] of cards.entries()) {
      expect.soft(figures, sku).toEqual(await figuresOnPage(page, url, sku));
      await page.goto(url, { waitUntil: 'domcontentloaded' });
      expect.soft(page.url(), sku).toBe(url);
      expect.soft(await page.innerText('h1'), sku).toBe(names[n]);
      expect
        .soft(await page.locator('#switcher-language-trigger strong').getAttribute('class'), sku)
        .toBe(`view-${MAGENTO_STORE_VIEW}`);
    }
    expect(problems()).toEqual([]);
  });

  test("the catalogue's products go into the view's cart at the card's price", async () => {
    const { page, added, problems } = await arrive();
    const { baseUrl } = await storeOf(page);
    expect(await show(page, { sources: ['catalog'] })).toHaveLength(12);
    const card = page.locator(`${UNIT} li:has(form)`).first();
    const price = await card.locator('[data-price-type=finalPrice] .price').innerText();
    await card.locator('button').click();
    await added.waitFor();

    await page.goto(`${baseUrl}checkout/cart/`);
    expect(await page.locator('.cart.table .col.price .price').allInnerTexts()).toEqual([price]);
    expect(problems()).toEqual([]);
  });
});
