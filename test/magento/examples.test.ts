import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { launchChromium } from '../support/browser.ts';
import { mixinsOn, visitLuma } from './luma.ts';

const { MAGENTO_URL, MAGENTO_ADMIN_USER, MAGENTO_ADMIN_PASSWORD, MAGENTO_ADMIN_PATH = 'admin' } = process.env;
const TWEAKS = 'Example_StorefrontTweaks/js/mixins';

const say = (message: string) => process.stderr.write(`${message}\n`);
if (!MAGENTO_URL) say('Skipped the examples on a real store: MAGENTO_URL is not set.');

describe.skipIf(!MAGENTO_URL)('the examples on a Luma store', () => {
  let browser: Browser;
  let luma: Awaited<ReturnType<typeof visitLuma>>;
  let overridden: boolean;

  beforeAll(async () => {
    browser = await launchChromium();
    const { page, go, close } = await visitLuma(browser);
    await go('joust-duffle-bag.html');
    const mixins = (await mixinsOn(page, 'Magento_Catalog/js/catalog-add-to-cart')).map(([id]) => id);
    await close();

    if (!mixins.includes(`${TWEAKS}/add-to-cart`))
      throw new Error('Install examples/storefront-tweaks first.');
    overridden = mixins.includes('Example_CartOverride/js/mixins/add-to-cart');
    say(`${MAGENTO_URL} has Example_StorefrontTweaks ${overridden ? 'and Example_CartOverride' : 'alone'}.`);
  });
  afterAll(() => browser?.close());

  beforeEach(async ({ onTestFinished }) => {
    onTestFinished(({ task: { name, result } }) => {
      if (result?.note) say(`Skipped "${name}": ${result.note}.`);
    });
    luma = await visitLuma(browser);
  });
  afterEach(async () => {
    const problems = luma.problems();
    await luma.close();
    if (problems.length) throw new Error(`The console is not clean:\n${problems.join('\n')}`);
  });

  const OVERRIDDEN = 'Example_CartOverride is installed';
  const ALONE = 'Example_CartOverride is not installed';
  const dialogText = async () => (await luma.dialog.locator('.modal-content').innerText()).trim();
  const hash = () => new URL(luma.page.url()).hash;

  async function checkOutWithUnsavedQuantity() {
    await luma.addBag(1);
    await luma.added.waitFor();
    await luma.openCart();
    await luma.page.fill('[data-role="cart-item-qty"]', '2');
    await luma.page.click('[data-role="proceed-to-checkout"]');
  }

  test('swatches go into the address, and come back from it', async () => {
    const { page, go } = luma;
    await go('hero-hoodie.html');
    await page.click('.product-info-main .swatch-option[data-option-label="M"]');
    await page.click('.product-info-main .swatch-option[data-option-label="Green"]');
    await expect.poll(hash).toMatch(/^#size=\d+&color=\d+$/);

    await page.reload({ waitUntil: 'networkidle' });
    const chosen = page.locator('.product-info-main .swatch-attribute-selected-option');
    await expect.poll(() => chosen.allInnerTexts(), { timeout: 30_000 }).toEqual(['M', 'Green']);
  });

  test("appliedBefore puts the swatch mixin inside Inventory's, which loads first", async ({ skip }) => {
    const { page, go } = luma;
    const inventory = 'Magento_InventorySwatchesFrontendUi/js/swatch-renderer';
    await go('hero-hoodie.html');
    const mixins = await mixinsOn(page, 'Magento_Swatches/js/swatch-renderer');
    skip(!mixins.some(([id]) => id === inventory), 'the store has no multi-source inventory');

    const config = await page.evaluate(async () => {
      const script = document.querySelector<HTMLScriptElement>('script[src*="requirejs-config"]')!;
      return (await fetch(script.src)).text();
    });
    expect(config.indexOf(inventory)).toBeLessThan(config.indexOf(`${TWEAKS}/swatch-renderer`));
    expect(mixins).toEqual([
      [`${TWEAKS}/swatch-renderer`, true],
      [inventory, true],
    ]);

    // Inventory's mixin asks for the stock level once all that it wraps has run.
    await page.click('.product-info-main .swatch-option[data-option-label="M"]');
    await page.evaluate(`void jQuery(document).on('ajaxSend', (event, request, { url }) => {
      if (url.includes('getQty')) window.hashAtRequest = location.hash;
    })`);
    await page.click('.product-info-main .swatch-option[data-option-label="Green"]');
    expect(await page.evaluate('window.hashAtRequest')).toMatch(/color=\d+/);
  });

  test('adding twelve asks first', async ({ skip }) => {
    skip(overridden, OVERRIDDEN);
    await luma.addBag(12);
    expect(await dialogText()).toBe('Add 12 of these to your cart?');
    await luma.dialog.locator('.action-dismiss').click();
    await luma.dialog.waitFor({ state: 'detached' });

    await luma.page.click('#product-addtocart-button');
    await luma.dialog.locator('.action-accept').click();
    await luma.added.waitFor();
    expect(await luma.page.innerText('.minicart-wrapper .counter-number:not(:empty)')).toBe('12');
  });

  test('the replacement refuses 21, and the replaced mixin does not ask about twelve', async ({ skip }) => {
    skip(!overridden, ALONE);
    await luma.addBag(21);
    expect(await dialogText()).toBe('For more than 20, please contact us.');

    await luma.addBag(12);
    await luma.added.or(luma.dialog).waitFor();
    expect(await luma.dialog.count()).toBe(0);
    expect(await luma.page.innerText('.minicart-wrapper .counter-number:not(:empty)')).toBe('12');
  });

  test('an unsaved quantity holds the shopper on the cart', async ({ skip }) => {
    skip(overridden, OVERRIDDEN);
    await checkOutWithUnsavedQuantity();
    expect(await dialogText()).toMatch(/^You changed a quantity/);
    await luma.dialog.locator('.action-accept').click();
    expect(luma.page.url()).toMatch(/checkout\/cart\/$/);

    await luma.page.fill('[data-role="cart-item-qty"]', '1');
    await luma.page.click('[data-role="proceed-to-checkout"]');
    await luma.page.waitForURL(/#shipping$/);
  });

  test('the disabled mixin does not hold the shopper on the cart', async ({ skip }) => {
    skip(!overridden, ALONE);
    await checkOutWithUnsavedQuantity();
    await luma.page.locator('#checkout').or(luma.dialog).waitFor();
    expect(luma.page.url()).toMatch(/checkout\/(#shipping)?$/);
  });

  test('Back leaves the first checkout step in one press', async () => {
    const { page } = luma;
    await luma.addBag(1);
    await luma.added.waitFor();
    await luma.openCart();
    await page.click('[data-role="proceed-to-checkout"]');
    await page.waitForURL(/#shipping$/, { waitUntil: 'networkidle' });

    const entries = await page.evaluate('navigation.entries().map(({ url }) => url)');
    expect(entries.slice(-2)).toEqual([expect.stringMatching(/checkout\/cart\/$/), page.url()]);
  });

  test('a PO box holds the shopper on the shipping step, until it is a street', async () => {
    const { page, go } = luma;
    const saved: string[] = [];
    page.on('request', (request) => {
      if (request.url().endsWith('/shipping-information')) saved.push(request.postData()!);
    });
    await luma.addBag(1);
    await luma.added.waitFor();
    await go('checkout/');
    await luma.fillGuestAddress('P.O. Box 12');
    await luma.submitShipping();

    const notice = page.locator('#co-shipping-method-form .message.notice');
    await notice.waitFor();
    // Magento clears the notice when rates arrive, which it asks for up to two seconds after typing.
    await page.waitForTimeout(4000);
    expect((await notice.allInnerTexts()).join().trim()).toBe('We cannot deliver to a PO box.');
    expect(hash()).toBe('#shipping');

    await page.fill('#shipping [name="street[0]"]', '1 Main St');
    await luma.submitShipping();
    await page.waitForURL(/#payment$/, { waitUntil: 'networkidle' });
    expect(saved).toEqual([expect.stringContaining('1 Main St')]);
    await expect.poll(() => notice.count(), { timeout: 15_000 }).toBe(0);
  });

  test('the new-address modal confirms before closing, in translated words', async () => {
    const { page, go, dialog } = luma;
    await luma.signIn();
    await luma.addBag(1);
    await luma.added.waitFor();
    await go('checkout/');
    const modal = page.locator('.modal-popup._show', { has: page.locator('#opc-new-shipping-address') });
    await page.click('.action-show-popup');
    await modal.locator('[name="company"]').fill('Example');

    await modal.locator('.action-close').click();
    // The source says "Discard your changes?", so Magento found the phrase in the built file.
    expect(await dialogText()).toBe('Close and lose what you typed?');
    await dialog.locator('.action-dismiss').click();
    await dialog.waitFor({ state: 'detached' });
    expect(await modal.count()).toBe(1);

    await modal.locator('.action-close').click();
    await dialog.locator('.action-accept').click();
    await modal.waitFor({ state: 'detached' });
    await page.locator('.modals-overlay').waitFor({ state: 'detached' });
    await luma.emptyCart();
  });

  test("the admin's product grid keeps its SKU column", async ({ skip }) => {
    skip(
      !MAGENTO_ADMIN_USER || !MAGENTO_ADMIN_PASSWORD,
      'MAGENTO_ADMIN_USER or MAGENTO_ADMIN_PASSWORD is not set',
    );
    const { page, go } = luma;
    await go(MAGENTO_ADMIN_PATH);
    await page.fill('#username', MAGENTO_ADMIN_USER);
    await page.fill('#login', MAGENTO_ADMIN_PASSWORD);
    await page.click('.action-login');
    // The menu's link carries the secret key, on stores that use one.
    await go(await page.getAttribute('[data-ui-id="menu-magento-catalog-catalog-products"] > a', 'href'));
    await page.waitForSelector('tr.data-row');

    const menu = page.locator('.admin__data-grid-action-columns').first();
    await menu.locator('.admin__action-dropdown').click();
    const isLocked = (label: string) => menu.getByLabel(label, { exact: true }).isDisabled();
    expect([await isLocked('SKU'), await isLocked('Name')]).toEqual([true, false]);
  });

  test('a store that bundles serves the mixins from its minified bundles', async ({ skip }) => {
    const { page, go } = luma;
    const requested: string[] = [];
    page.on('request', (request) => requested.push(request.url()));
    await go('hero-hoodie.html');
    skip(!requested.some((url) => /bundle\d+\.min\.js$/.test(url)), 'the store does not minify and bundle');

    expect(await page.evaluate(`require.defined('${TWEAKS}/swatch-renderer')`)).toBe(true);
    expect(requested.filter((url) => url.includes('/Example_'))).toEqual([]);
  });
});
