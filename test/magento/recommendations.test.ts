// Needs a Luma store with the sample data and dist/Magemix_Recommendations installed, at MAGENTO_URL.
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { collectProblems, launchChromium } from '../support/browser.ts';

const { MAGENTO_URL } = process.env;
if (!MAGENTO_URL) process.stderr.write('Skipped recommendations on a real store: MAGENTO_URL is not set.\n');

const PATIENCE_MS = 90_000;
const at = (path) => `${MAGENTO_URL.replace(/\/$/, '')}/${path}`;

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
    return { page, problems: collectProblems(page), unit: page.locator('.magemix-recommendations') };
  }

  async function settle(page) {
    const settled = await page.waitForSelector(
      '.magemix-recommendations[data-state]:not([data-state=loading])',
      {
        state: 'attached',
      },
    );
    return settled.getAttribute('data-state');
  }

  /** A store whose caches were just flushed can take longer than the widget waits, so it gets a second go. */
  async function visit(page, path) {
    await page.goto(at(path));
    if ((await settle(page)) === 'failed') await page.reload();
    return settle(page);
  }

  const trimmed = async (locator) => (await locator.allTextContents()).map((text) => text.trim());

  test('related products come first, with pictures, and the console is clean', async () => {
    const { page, problems, unit } = await newPage();
    expect(await visit(page, 'hero-hoodie.html')).toBe('shown');

    const names = await trimmed(unit.locator('.product-item-link'));
    const related = await trimmed(page.locator('.block.related .product-item-link'));
    expect(names).toHaveLength(6);
    expect(related).toContain('Viktor LumaTech™ Pant');
    expect(names.slice(0, related.length).toSorted()).toEqual(related.toSorted());

    await unit.scrollIntoViewIfNeeded();
    const countPictures = () =>
      unit.locator('img').evaluateAll((images) => images.filter((each) => each.naturalWidth).length);
    await expect.poll(countPictures, { timeout: PATIENCE_MS }).toBe(6);
    expect(problems).toEqual([]);
  });

  test('a card leads to a page with the same name and price', async () => {
    const { page, problems, unit } = await newPage();
    expect(await visit(page, 'joust-duffle-bag.html')).toBe('shown');

    const card = unit.locator('li').first();
    const shown = await trimmed(card.locator('.product-item-link, .price'));
    await card.getByRole('link').click();
    await page.waitForURL((url) => !url.pathname.includes('joust'));
    expect(await trimmed(page.locator('.product-info-main').locator('h1, .price'))).toEqual(shown);
    expect(problems).toEqual([]);
  });

  test('the container arrives empty and the same for every visitor', async () => {
    const containers = [];
    for (const visitor of ['first', 'second']) {
      // A new address each time, so that neither is the other's cached copy.
      const response = await fetch(at(`hero-hoodie.html?visitor=${visitor}-${Date.now()}`));
      const html = await response.text();
      containers.push(html.match(/<div class="block magemix-recommendations"[^>]*><\/div>/)?.[0]);
    }
    expect(containers[0]).toContain('data-sku="MH07"');
    expect(containers[1]).toBe(containers[0]);
  });

  test('the page is whole when GraphQL fails', async () => {
    const { page, problems, unit } = await newPage();
    await page.route('**/graphql?*', (route) => route.fulfill({ json: { errors: [{ message: 'No' }] } }));
    await page.goto(at('hero-hoodie.html'));
    expect(await settle(page)).toBe('failed');
    await page.waitForSelector('#product-addtocart-button:enabled');
    expect(await unit.boundingBox()).toBeNull();
    expect(problems).toEqual([]);
  });
});
