import type { Browser, Page } from 'playwright-core';
import { collectProblems } from '../support/browser.ts';

const ADDRESS = {
  firstname: 'Ada',
  lastname: 'Reed',
  city: 'Austin',
  postcode: '78701',
  telephone: '5551234',
};

/** A new visitor to the Luma store with sample data at MAGENTO_URL. */
export async function visitLuma(browser: Browser) {
  const context = await browser.newContext({
    baseURL: process.env.MAGENTO_URL!.replace(/\/?$/, '/'),
    viewport: { width: 1400, height: 1000 },
  });
  context.setDefaultTimeout(90_000);
  const page = await context.newPage();
  const problems = collectProblems(page);
  const go = (address: string) => page.goto(address, { waitUntil: 'networkidle' });

  return {
    page,
    go,
    close: () => context.close(),
    // A stock admin warns of a deprecation in its own use of Moment.
    problems: () => problems.filter((problem) => !problem.includes('moment.updateLocale')),
    dialog: page.locator('.modal-popup.confirm._show'),
    added: page.locator('.message-success', { hasText: 'You added' }),

    async addBag(quantity: number) {
      await go('joust-duffle-bag.html');
      await page.fill('#qty', String(quantity));
      await page.click('#product-addtocart-button');
    },

    /** A bundled page is still starting when its network goes quiet, and would lose a click. */
    async openCart() {
      await go('checkout/cart/');
      await page.waitForFunction(
        `window.jQuery?._data(document.querySelector('[data-role="proceed-to-checkout"]'), 'events')?.click`,
      );
    },

    async fillGuestAddress(street: string): Promise<void> {
      await page.fill('#shipping #customer-email', 'guest@example.com');
      for (const [name, value] of Object.entries({ 'street[0]': street, ...ADDRESS }))
        await page.fill(`#shipping [name="${name}"]`, value);
      await Promise.all([
        page.waitForResponse(
          (reply) => /estimate-shipping/.test(reply.url()) && /Texas/.test(reply.request().postData()!),
        ),
        page.selectOption('#shipping [name=region_id]', { label: 'Texas' }),
      ]);
    },

    async submitShipping(): Promise<void> {
      await page.waitForLoadState('networkidle');
      await page.check('[value=flatrate_flatrate]');
      await page.click('#shipping-method-buttons-container .continue');
    },

    async signIn() {
      await go('customer/account/login/');
      await page.fill('.login-container [name="login[username]"]', 'roni_cost@example.com');
      await page.fill('.login-container [name="login[password]"]', 'roni_cost3@example.com');
      await page.click('.login-container button.login');
      await page.waitForSelector('.block-dashboard-info');
    },

    async emptyCart() {
      await go('checkout/cart/');
      const remove = page.locator('.cart.table .action-delete');
      for (let left = await remove.count(); left > 0; left--) {
        await Promise.all([page.waitForEvent('load'), remove.first().click()]);
        await page.waitForLoadState('networkidle');
      }
    },
  };
}

/** The merged state of each mixin on `target`, in the order that the page's loader applies them. */
export function mixinsOn(page: Page, target: string): Promise<[string, boolean][]> {
  return page.evaluate(`Object.entries(require.s.contexts._.config.config.mixins['${target}'] ?? {})`);
}
