import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startDemo } from '../../demo/server.ts';
import { collectProblems, findChromium, launchChromium } from '../support/browser.ts';

// In CI a missing browser is a failure, which launchChromium reports.
const skipped = !findChromium() && process.env.CI !== 'true';
if (skipped) {
  process.stderr.write(
    'Skipped the demo in a browser: Chromium is not on PATH, and CHROMIUM_PATH is not set.\n',
  );
}

describe.skipIf(skipped)('the demo shop in Chromium', () => {
  let browser, demo;

  beforeAll(async () => {
    browser = await launchChromium();
    demo = await startDemo(0);
  });

  afterAll(async () => {
    await browser?.close();
    demo?.server.close();
  });

  async function newPage(options = {}) {
    const page = await browser.newPage(options);
    onTestFinished(() => page.close());
    return { page, problems: collectProblems(page), unit: page.locator('.magemix-recommendations') };
  }

  const reach = (page, state) => page.waitForSelector(`[data-state=${state}]`, { state: 'attached' });

  test('shows linked products with pictures and prices, and a clean console', async () => {
    const { page, problems, unit } = await newPage();
    await page.goto(demo.url);
    await reach(page, 'shown');

    expect(await unit.getByRole('heading').innerText()).toBe('You may also like');
    expect(await unit.getByRole('link').allInnerTexts()).toEqual([
      'Dormouse DownLoft™ Sleeping Bag',
      'Mossbank Sleeping Mat',
      'Glowworm Lantern',
      'Fellside Family Tent',
      'Tea & Trail Enamel Mug',
      'Longday Flask',
    ]);
    expect(await unit.locator('.price-box').first().innerText()).toBe('As low as $129.00');

    await unit.scrollIntoViewIfNeeded();
    await expect
      .poll(() =>
        unit.locator('img').evaluateAll((images) => images.filter((each) => each.naturalWidth).length),
      )
      .toBe(6);
    expect(problems).toEqual([]);
  });

  test('leads from a card to that product', async () => {
    const { page, unit } = await newPage();
    await page.goto(demo.url);
    await unit.getByRole('link', { name: 'Glowworm Lantern' }).click();
    await page.waitForURL('**/glowworm-lantern.html');
    await reach(page, 'shown');
    expect(await unit.getByRole('link').first().innerText()).toBe('Fellside Two-Person Tent');
  });

  test('fits a phone, two cards to a row', async () => {
    const { page, unit } = await newPage({ viewport: { width: 360, height: 700 } });
    await page.goto(demo.url);
    await reach(page, 'shown');
    const tops = await unit.locator('li').evaluateAll((cards) => cards.map((card) => card.offsetTop));
    expect(new Set(tops).size).toBe(3);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  });

  test('runs under a policy that refuses inline script and eval', async () => {
    const { page, problems } = await newPage();
    await page.route('**/probe.js', (route) =>
      route.fulfill({
        contentType: 'text/javascript',
        body: `document.head.appendChild(document.createElement('script')).append('window.ran = true');
          setTimeout(() => eval('window.ran = true'));`,
      }),
    );
    await page.goto(demo.url);
    await page.addScriptTag({ url: '/probe.js' }).catch(() => {});
    await expect.poll(() => problems.join('\n')).toMatch(/inline script[^]*unsafe-eval/);
    expect(await page.evaluate('window.ran')).toBeUndefined();
  });

  test('stays hidden for a product without links', async () => {
    const { page, problems, unit } = await newPage();
    await page.goto(`${demo.url}holdfast-pegs.html`);
    await reach(page, 'empty');
    expect(await unit.boundingBox()).toBeNull();
    expect(problems).toEqual([]);
  });

  test.each([
    ['a store without GraphQL', (route) => route.fulfill({ status: 404, body: 'Not found' })],
    ['an unknown store view', (route) => route.continue({ headers: { store: 'nope' } })],
    ['errors with status 200', (route) => route.fulfill({ json: { errors: [{ message: 'No' }] } })],
    ['an HTML page', (route) => route.fulfill({ contentType: 'text/html', body: '<h1>Back soon</h1>' })],
    ['a reply cut short', (route) => route.fulfill({ contentType: 'application/json', body: '{"data":{' })],
    ['a dropped connection', (route) => route.abort('connectionreset')],
    ['no answer within the time limit', () => {}],
  ])('stays hidden after %s', async (_name, answer) => {
    const { page, problems, unit } = await newPage();
    await page.route('**/graphql?*', answer);
    await page.goto(demo.url);
    await reach(page, 'failed');

    expect(await unit.boundingBox()).toBeNull();
    // The browser itself reports a failed request, which no script can prevent.
    expect(problems.filter((problem) => !/Failed to load resource|\/graphql\?/.test(problem))).toEqual([]);
  });
});
