// Needs a Luma store at MAGENTO_URL with the sample data and dist/Magemix_Recommendations installed, the
// full-page cache on, and csp/mode/storefront/report_only at 0, without which it is skipped.
// It places two orders.
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/browser.ts';
import { visitLuma } from './luma.ts';

const { MAGENTO_URL } = process.env;
if (!MAGENTO_URL) process.stderr.write("Skipped a shopper's path: MAGENTO_URL is not set.\n");

const UNIT = '.magemix-recommendations';
const PATIENCE = { timeout: 90_000 };

describe.skipIf(!MAGENTO_URL)("a shopper's path on a real store", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  beforeEach(async ({ skip }) => {
    const { headers } = await fetch(MAGENTO_URL!);
    skip(!headers.has('content-security-policy'), "the store's content security policy only reports");
  });

  /** A visitor whose GA4 events, credit events and policy violations are collected across pages. */
  async function arrive() {
    const luma = await visitLuma(browser);
    onTestFinished(luma.close);
    // Kept in the tab, as a message to Node can be lost when the page is left.
    await luma.page.addInitScript(`
      const note = (kind, value) => {
        sessionStorage[kind] = JSON.stringify([...JSON.parse(sessionStorage[kind] ?? '[]'), value]);
      };
      window.dataLayer = Object.assign([], { push: (entry) => entry.event && note('ga4', entry) });
      addEventListener('securitypolicyviolation', (event) => note('violations', event.blockedURI));
      addEventListener('DOMContentLoaded', () =>
        window.require?.(['jquery'], ($) => $(document).on('magemix:credit', (_, detail) => note('credit', detail))),
      );
    `);
    const noted = (kind: string): Promise<any[]> =>
      luma.page.evaluate(`JSON.parse(sessionStorage.${kind} ?? '[]')`);
    const stored = (key: string): Promise<any> =>
      luma.page.evaluate(`JSON.parse(localStorage.getItem('magemix-recommendations:1${key}'))?.value`);
    const stages = async () => (await noted('credit')).map(({ stage, step }) => step ?? stage);
    return { ...luma, noted, stored, stages };
  }
  type Shopper = Awaited<ReturnType<typeof arrive>>;

  /** Opens a page from the cache. Gives its HTML. */
  async function openCached({ page, go }: Shopper, address: string): Promise<string> {
    await go(address);
    const first = await (await page.request.get(address)).text();
    const response = (await go(address))!;
    const html = await response.text();
    // Magento sends this header only in developer mode. But each rendering has its own random ids.
    expect(response.headers()['x-magento-cache-debug'] ?? 'HIT').toBe('HIT');
    expect(html === first).toBe(true);
    expect(response.headers()['content-security-policy']).toContain('script-src');
    return html;
  }

  /** A busy store can take longer than the unit waits, so it gets a few goes. */
  async function showUnit({ page }: Shopper): Promise<void> {
    const unit = page.locator(UNIT);
    for (let left = 5; left > 0; left--) {
      await unit.evaluate((element) => element.scrollIntoView());
      await page.waitForSelector(`${UNIT}[data-state]:not([data-state=loading])`, { state: 'attached' });
      if (await unit.isVisible()) return;
      await page.reload({ waitUntil: 'networkidle' });
    }
    throw new Error('The unit found no products.');
  }

  async function placeOrder({ page, submitShipping }: Shopper): Promise<void> {
    await submitShipping();
    await page.click('.payment-method._active button.checkout');
    await page.waitForURL(/success/);
    await page.waitForLoadState('networkidle');
  }

  async function expectCredited(shopper: Shopper, sku: string): Promise<void> {
    expect(await shopper.stages()).toEqual(['add', 'checkout', 'shipping', 'payment', 'order']);
    expect((await shopper.noted('credit')).at(-1)).toMatchObject({
      orderId: expect.stringMatching(/^\d+$/),
      credits: [{ unit: { id: 'product' }, product: { sku }, quantity: 1 }],
    });
    expect((await shopper.noted('ga4')).at(-1)).toMatchObject({
      event: 'magemix_order',
      ecommerce: { items: [{ item_id: sku, item_list_id: 'product' }] },
    });
    expect(await shopper.stored('purchases')).toMatchObject([{ items: [sku] }]);
    expect(await shopper.stored('credits')).toBeUndefined();
    expect([...shopper.problems(), ...(await shopper.noted('violations'))]).toEqual([]);
  }

  test('the cached page is the same for every guest, and its unit for a customer too', async () => {
    const [first, second] = [await arrive(), await arrive()];
    const html = await openCached(first, 'joust-duffle-bag.html');
    expect((await openCached(second, 'joust-duffle-bag.html')) === html).toBe(true);

    // Two renderings do differ, so being the same proves a hit.
    const formKeyOf = (text: string) => text.match(/name="form_key"[^>]*value="(\w+)"/)![1];
    const fresh = await fetch(new URL(`joust-duffle-bag.html?${crypto.randomUUID()}`, first.page.url()));
    expect(formKeyOf(await fresh.text())).not.toBe(formKeyOf(html));

    await second.signIn();
    const unitOf = (text: string) =>
      text.match(/<div class="block magemix-recommendations"[^]*?<\/template>/)![0];
    expect(unitOf(await openCached(second, 'joust-duffle-bag.html'))).toBe(unitOf(html));
  });

  test('a guest follows a recommendation, chooses options, and orders from the cart page', async () => {
    const shopper = await arrive();
    const { page } = shopper;
    await openCached(shopper, 'hero-hoodie.html');
    await showUnit(shopper);
    // Men's clothes have sizes and colours.
    const card = page.locator(`${UNIT} li[data-product-sku^=M]`).first();
    const sku = (await card.getAttribute('data-product-sku'))!;
    await card.locator('.product-item-link').click();
    await page.waitForSelector(`${UNIT}[data-sku="${sku}"]`, { state: 'attached' });
    await page.waitForLoadState('networkidle');

    await page.click('.product-info-main .swatch-option.text');
    await page.click('.product-info-main .swatch-option.color');
    const context = `jQuery('${UNIT}').data('magemixMagemixRecommendations').options.context`;
    expect(await page.evaluate(`Object.keys(${context}.options).sort()`)).toEqual(['color', 'size']);
    await page.click('#product-addtocart-button');
    await shopper.added.waitFor();

    await shopper.openCart();
    await page.click('[data-role="proceed-to-checkout"]');
    await shopper.fillGuestAddress('1 Main St');
    await placeOrder(shopper);

    await expectCredited(shopper, sku);
    expect((await shopper.noted('ga4')).map(({ event }) => event)).toEqual(
      expect.arrayContaining(['view_item_list', 'select_item']),
    );
  });

  test('a customer adds from the unit, and orders from the minicart', async () => {
    const shopper = await arrive();
    const { page } = shopper;
    await shopper.signIn();
    await shopper.emptyCart();
    await openCached(shopper, 'joust-duffle-bag.html');
    await showUnit(shopper);
    const card = page.locator(`${UNIT} li:has(form)`).first();
    const sku = (await card.getAttribute('data-product-sku'))!;
    await card.locator('button').click();
    await expect.poll(() => page.innerText('.minicart-wrapper .counter-number'), PATIENCE).toBe('1');

    await page.click('.action.showcart');
    await page.click('#top-cart-btn-checkout');
    await page.waitForSelector('.shipping-address-item.selected-item');
    await placeOrder(shopper);
    await expectCredited(shopper, sku);
  });
});
