// Needs a Luma store with the sample data and dist/Magemix_Recommendations installed, at MAGENTO_URL.
import { JSDOM } from 'jsdom';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { renderUnit } from '../../demo/unit.ts';
import { findViolations } from '../browser/axe.ts';
import { collectProblems, launchChromium } from '../support/browser.ts';

const { MAGENTO_URL } = process.env;
if (!MAGENTO_URL) process.stderr.write('Skipped recommendations on a real store: MAGENTO_URL is not set.\n');

const PATIENCE_MS = 90_000;
const UNIT = '.magemix-recommendations';
const BAG = 'joust-duffle-bag.html';
const at = (path) => `${MAGENTO_URL.replace(/\/$/, '')}/${path}`;
const trimmed = async (locator) => (await locator.allTextContents()).map((text) => text.trim());
const heights = (unit) =>
  unit.locator('.block-content > *').evaluateAll((layers) => layers.map((layer) => layer.offsetHeight));
const unitIn = (html) => new JSDOM(html).window.document.querySelector(UNIT);
const optionsOf = (unit) => JSON.parse(unit.dataset.mageInit).magemixRecommendations;

describe.skipIf(!MAGENTO_URL)('recommendations on a real store', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function newPage(options = {}) {
    const page = await browser.newPage(options);
    onTestFinished(() => page.close());
    page.setDefaultTimeout(PATIENCE_MS);
    return { page, problems: collectProblems(page), unit: page.locator(UNIT) };
  }

  async function settle(page) {
    const unit = page.locator(UNIT);
    // The page grows as its own scripts start, which can push the unit away again.
    const state = () =>
      unit.evaluate((element) => {
        element.scrollIntoView({ block: 'center' });
        return element.dataset.state ?? 'loading';
      });
    await expect.poll(state, { timeout: PATIENCE_MS, interval: 500 }).not.toBe('loading');
    return state();
  }

  /** A store whose caches were just flushed can take longer than the widget waits, so it gets a second go. */
  async function visit(page, path) {
    await page.goto(at(path));
    if ((await settle(page)) === 'failed') await page.reload();
    return settle(page);
  }

  test.each([
    ['hero-hoodie.html', 375],
    ['gear/bags.html', 1400],
    ['', 1400],
  ])('/%s, %i wide, fits the space that it held, with no axe violations', async (path, width) => {
    const { page, problems, unit } = await newPage({ viewport: { width, height: 900 } });
    expect(await visit(page, path)).toBe('shown');
    expect(await unit.locator('li').count()).toBe(6);

    const [slots, cards] = await heights(unit);
    expect(cards).toBeLessThanOrEqual(slots);
    expect(await findViolations(page, UNIT)).toEqual([]);
    expect(problems).toEqual([]);
  });

  test('cards with both taxes, an old price and a rating fit the space held, on a phone', async () => {
    const { page, unit } = await newPage({ viewport: { width: 375, height: 900 } });
    // What the setting would change in the page and the cards. Tests of the figures change the store itself.
    await page.route(/\/magemix\/cards/, async (route) => {
      const { cards } = await (await route.fetch()).json();
      const price = { final: 12, regular: 24, finalExclTax: 10, regularExclTax: 20 };
      for (const card of cards) Object.assign(card, { price, rating: 80, reviews: 3 });
      await route.fulfill({ json: { cards } });
    });
    await page.route('**/bags.html', async (route) => {
      const response = await route.fetch();
      const body = (await response.text()).replace(
        /(data-tax-display="|taxDisplay&quot;&#x3A;)1/g,
        (_match, name) => `${name}3`,
      );
      await route.fulfill({ response, body });
    });
    expect(await visit(page, 'gear/bags.html')).toBe('shown');
    expect(await unit.locator('li:has(.old-price) .price-excluding-tax').count()).toBeGreaterThan(0);
    const [slots, cards] = await heights(unit);
    expect(cards).toBeLessThanOrEqual(slots);
  });

  test.each(['hero-hoodie.html', 'gear/bags.html', ''])('/%s is not repeated in its unit', async (path) => {
    const { page, unit } = await newPage();
    expect(await visit(page, path)).toBe('shown');
    const own = await trimmed(unit.locator('.product-item-link'));
    const all = await trimmed(page.locator('main .product-item-link'));
    expect(all.length).toBeGreaterThan(own.length);
    expect(all.filter((name) => own.includes(name))).toEqual(own);
  });

  test('a card leads to a page with the same name and price', async () => {
    const { page, problems, unit } = await newPage();
    expect(await visit(page, BAG)).toBe('shown');

    const card = unit.locator('li').first();
    const shown = await trimmed(card.locator('.product-item-link, .price'));
    await card.locator('.product-item-link').click();
    await page.waitForURL((url) => !url.pathname.includes('joust'));
    expect(await trimmed(page.locator('.product-info-main').locator('h1, .price'))).toEqual(shown);
    expect(problems).toEqual([]);
  });

  test('add to cart updates the minicart and the messages, and refreshes the cart page', async () => {
    const { page, problems, unit } = await newPage();
    const posts = [];
    page.on('request', (request) => request.url().includes('cart/add') && posts.push(request));
    async function addFirst() {
      const card = unit.locator('li:has(form)').first();
      const name = await card.locator('.product-item-link').innerText();
      await card.getByRole('button').dblclick();
      await page.locator('.message-success', { hasText: `You added ${name}` }).waitFor();
      return name;
    }

    expect(await visit(page, BAG)).toBe('shown');
    // Magento's own widget triggers this on the minicart as it starts an add.
    await page.evaluate(
      `jQuery('[data-block=minicart]').on('contentLoading', () => (window.byMagento = true))`,
    );
    const first = await addFirst();
    expect(await page.evaluate('window.byMagento')).toBe(true);
    await page.locator('.minicart-wrapper .counter-number', { hasText: '1' }).waitFor();
    expect(page.url()).toBe(at(BAG));

    expect(await visit(page, 'checkout/cart/')).toBe('shown');
    const second = await addFirst();
    expect(await trimmed(page.locator('.cart.table .product-item-name'))).toEqual([first, second]);
    expect(posts).toHaveLength(2);
    expect(problems).toEqual([]);
  });

  test('the container is the same for every visitor, wherever they have been', async () => {
    const containers = [];
    for (const before of ['gear/bags.html', 'collections/eco-friendly.html']) {
      const { page } = await newPage();
      await page.request.get(at(`${before}?visitor=${Math.random()}`));
      // A new address each time, so that neither is the other's cached copy.
      const response = await page.request.get(at(`hero-hoodie.html?visitor=${Math.random()}`));
      containers.push(unitIn(await response.text()));
    }
    expect(containers[1].outerHTML).toBe(containers[0].outerHTML);
    expect(containers[0].dataset.sku).toBe('MH07');
    expect(containers[0].outerHTML).not.toMatch(/customer|form_key|<script/i);
    expect(optionsOf(containers[0]).context.category.path).toMatch(/hoodies/);
  });

  test.each([BAG, 'checkout/cart/'])('the demo prints the same container as /%s', async (path) => {
    const real = unitIn(await (await fetch(at(path))).text());
    const demo = unitIn(renderUnit(optionsOf(real), real.dataset.sku));
    for (const unit of [real, demo]) unit.removeAttribute('data-mage-init');
    const tidy = (unit) => unit.outerHTML.replace(/>\s+/g, '>');
    expect(tidy(demo)).toBe(tidy(real));
  });

  test('the page is whole when the store fails to answer', async () => {
    const { page, problems, unit } = await newPage();
    await page.route(/\/magemix\/cards/, (route) => route.fulfill({ json: { errors: [{ message: 'No' }] } }));
    await page.goto(at('hero-hoodie.html'));
    expect(await settle(page)).toBe('failed');
    await page.waitForSelector('#product-addtocart-button:enabled');
    expect(await unit.boundingBox()).toBeNull();
    expect(problems).toEqual([]);
  });
});
