import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startDemo } from '../../demo/server.ts';
import { collectProblems, findChromium, launchChromium } from '../support/browser.ts';
import { afterPaint, BUDGET, kilobytes, watchArrival } from './arrival.ts';
import { findViolations } from './axe.ts';

// In CI a missing browser is a failure, which launchChromium reports.
const skipped = !findChromium() && process.env.CI !== 'true';
if (skipped) {
  process.stderr.write(
    'Skipped the demo in a browser: Chromium is not on PATH, and CHROMIUM_PATH is not set.\n',
  );
}

const poll = (read) => expect.poll(read, { timeout: 30_000 });
const TENT = 'fellside-tent.html';
const PHONE = { viewport: { width: 360, height: 740 } };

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

  async function open(address, options = {}) {
    const opened = await newPage(options);
    await opened.page.goto(demo.url + address);
    await opened.unit.scrollIntoViewIfNeeded();
    await reach(opened.page, 'shown');
    return { ...opened, names: () => opened.unit.locator('.product-item-link').allInnerTexts() };
  }

  test('shows linked products with pictures and prices, and a clean console', async () => {
    const { problems, unit, names } = await open(`${TENT}?sources=catalog`);
    expect(await unit.getByRole('heading').innerText()).toBe('You may also like');
    expect((await names()).toSorted()).toEqual([
      'Dormouse DownLoft™ Sleeping Bag',
      'Fellside Family Tent',
      'Glowworm Lantern',
      'Longday Flask',
      'Mossbank Sleeping Mat',
      'Tea & Trail Enamel Mug',
    ]);
    expect(await unit.locator('[data-product-sku=BAG-3] .price-box').innerText()).toBe('As low as $129.00');
    expect(await unit.locator('.old-price').innerText()).toBe('Regular Price $68.00');
    await poll(() =>
      unit.locator('img').evaluateAll((images) => images.filter((each) => each.naturalWidth).length),
    ).toBe(6);
    expect(problems).toEqual([]);
  });

  test('shows what the invented orders have with the product, and not what the page lists', async () => {
    const { page, problems, unit, names } = await open(TENT);
    expect((await names())[0]).toBe('Holdfast Tent Pegs');
    const sources = () =>
      page.evaluate(`require('jquery')('.magemix-recommendations')
      .data('magemixMagemixRecommendations').products.map(({ source }) => source)`);
    expect(await sources()).toEqual(Array(6).fill('bought'));

    await page.goto(`${demo.url}camp.html`);
    await unit.scrollIntoViewIfNeeded();
    await reach(page, 'shown');
    expect((await names()).toSorted()).toEqual(['Longday Flask', 'Tea & Trail Enamel Mug']);
    expect(problems).toEqual([]);
  });

  test.each(['', 'camp.html', TENT, `${TENT}?layout=grid&dir=rtl`])(
    '/%s has no axe violations',
    async (address) => {
      for (const options of [{}, PHONE]) {
        const { page, problems } = await open(address, options);
        expect(await findViolations(page, 'html')).toEqual([]);
        expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBe(0);
        expect(problems).toEqual([]);
      }
    },
  );

  test.each(['catalog', 'bought'])('a product page with %s keeps to the script budget', async (source) => {
    const { page } = await newPage();
    const { scripts, cards } = await watchArrival(page, `${demo.url}${TENT}?sources=${source}`);
    expect(cards).toBe(6);
    expect(scripts.filter((script) => script.includes('/mixins/'))).toHaveLength(2);
    expect(scripts.length).toBeLessThanOrEqual(BUDGET.scripts);
    expect(kilobytes(scripts)).toBeLessThanOrEqual(BUDGET.kilobytes);

    for (const script of scripts) {
      const address = `${demo.url}static/Magemix_Recommendations/${script}`;
      const map = /sourceMappingURL=(.*)/.exec(await (await fetch(address)).text())![1];
      expect((await (await fetch(new URL(map, address))).json()).sourcesContent).not.toHaveLength(0);
    }
  });

  test('a product with options leads to its page, where a size refines the request', async () => {
    const { page, unit } = await open(TENT);
    await unit.getByRole('link', { name: 'View Product Longday Flask' }).click();
    await page.waitForURL('**/longday-flask.html');

    await page.getByRole('link', { name: 'Endpoint source' }).click();
    await page.waitForURL('**/*sources=endpoint');
    await page.waitForLoadState('networkidle');
    await reach(page, 'shown');
    const sent = page.waitForRequest('**/recommendations');
    await page.getByLabel('1 l').check();
    expect((await sent).postDataJSON().context).toMatchObject({ sku: 'FLASK-1', options: { size: '1 l' } });
  });

  test('adds to the cart by keyboard, and refreshes the cart page', async () => {
    const { page, problems, unit } = await open(TENT);
    await unit.getByRole('link', { name: 'Glowworm Lantern' }).focus();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await unit.getByRole('button', { name: 'Added Glowworm Lantern' }).and(page.locator(':focus')).waitFor();
    await page.locator('.counter', { hasText: '1' }).waitFor();

    await page.goto(`${demo.url}checkout/cart/`);
    await unit.getByRole('button', { name: 'Add to Cart Holdfast Tent Pegs' }).dblclick();
    await page.locator('.tiles li', { hasText: 'Pegs' }).getByText('1 × $9.00').waitFor();
    await reach(page, 'shown');
    expect(await findViolations(page, 'html')).toEqual([]);
    expect(problems).toEqual([]);
  });

  const LAMP = '[data-product-sku=LAMP-1]';
  const status = (page, expected) => page.waitForSelector(`${LAMP} [data-status=${expected}]`);

  test.each([
    ['its own script', '**/view/add-to-cart.js'],
    ["Magento's script", '**/catalog-add-to-cart.js'],
  ])('a card adds at the second press after %s was dropped', async (_name, script) => {
    // The home page has no form of its own, so it has not loaded Magento's script.
    const { page, unit } = await open('');
    const button = unit.locator('button.tocart').first();
    await page.clock.install();
    await page.route(script, (route) => route.abort('connectionreset'), { times: 1 });
    const dropped = page.waitForEvent('requestfailed');
    await button.click();
    await dropped;
    await page.clock.fastForward(15_000);
    await page.waitForSelector('[data-status=failed]');
    const answered = page.waitForResponse('**/cart/add/');
    await button.click();
    expect((await answered).status()).toBe(200);
    await page.waitForSelector('[data-status=added]');
  });

  test.each([
    ['the store', '**/cart/add/', 1],
    ['its script', '**/view/add-to-cart.js', 0],
  ])('a card stops waiting for %s, and tells the truth if it comes late', async (_name, address, added) => {
    const { page } = await open(TENT);
    await page.clock.install();
    const posts = [];
    page.on('request', (request) => request.method() === 'POST' && posts.push(request));
    const held = Promise.withResolvers();
    await page.route(address, held.resolve);
    await page.click(`${LAMP} button`);
    const route = await held.promise;
    await status(page, 'adding');
    await page.clock.fastForward(15_000);
    await status(page, 'failed');

    await route.continue();
    if (added) await status(page, 'added');
    else
      await poll(() =>
        page.evaluate(
          `require.defined('Magemix_Recommendations/js/widgets/recommendations/view/add-to-cart')`,
        ),
      ).toBe(true);
    await afterPaint(page);
    expect(posts).toHaveLength(added);
  });

  test('two adds in flight together both reach the cart', async () => {
    const { page, unit } = await open(TENT);
    const held = [];
    await page.route(
      '**/cart/add/',
      async (route) => void held.push([route, await route.request().allHeaders()]),
    );
    await page.click(`${LAMP} button`);
    await page.click('[data-product-sku=PEGS-8] button');
    await poll(() => held.length).toBe(2);
    // Each is answered for the cookies that it was sent with.
    for (const [route, headers] of held) await route.fulfill({ response: await route.fetch({ headers }) });
    await poll(() => unit.locator('[data-status=adding]').count()).toBe(0);
    await page.goto(`${demo.url}checkout/cart/`);
    expect(await page.locator('.tiles li').count()).toBe(2);
  });

  test("the product's own button adds once for a double click, and says when it fails", async () => {
    const { page } = await open(TENT);
    await page.waitForLoadState('networkidle');
    const posts = [];
    page.on('request', (request) => request.method() === 'POST' && posts.push(request));
    const button = page.locator('article button');
    await button.dblclick({ delay: 50 });
    await poll(() => button.innerText()).toBe('Added');
    await poll(() => button.innerText()).toBe('Add to Cart');
    expect(posts).toHaveLength(1);

    await page.route('**/cart/add/', (route) => route.abort('connectionreset'));
    await button.click();
    await poll(() => button.innerText()).toBe('Not added');
  });

  test.each([
    ['gives its space back if its script never comes', true],
    ['keeps its space once its script has started', false],
  ])('the unit %s', async (_name, isDropped) => {
    const { page, unit } = await newPage();
    if (isDropped) await page.route('**/widgets/recommendations.js', (route) => route.abort());
    await restyle(page, 'article { min-height: 3000px }');
    await page.goto(demo.url + TENT, { waitUntil: 'networkidle' });
    if (!isDropped) await page.waitForSelector('[data-started]');
    await page.evaluate('document.getAnimations().forEach((animation) => animation.finish())');
    expect(await unit.evaluate((element) => element.offsetHeight === 0)).toBe(isDropped);
  });

  test('a picture that fails leaves a plain box of its size', async () => {
    const { page, unit } = await newPage();
    await page.route('**/media/glowworm*', (route) => route.abort());
    await page.goto(demo.url + TENT);
    await reach(page, 'shown');
    await poll(() => unit.locator('img').count()).toBe(5);
    const heights = await unit.locator('.photo').evaluateAll((all) => all.map((each) => each.offsetHeight));
    expect(heights).toEqual(Array(6).fill(heights[0]));
  });

  test('cards show their rating, and each price is just above its button', async () => {
    const { page, problems, unit } = await open(TENT);
    const width = async (selector) => (await page.locator(`${LAMP} ${selector}`).boundingBox()).width;
    expect((await width('.rating-result > span')) / (await width('.rating-result'))).toBeCloseTo(0.7);
    for (const card of await unit.locator('li').all()) {
      const [price, button] = await Promise.all(
        ['.price-box', '.tocart'].map((each) => card.locator(each).boundingBox()),
      );
      expect(button.y - price.y - price.height).toBe(8);
    }
    expect(problems).toEqual([]);
  });

  test.each([
    ['ltr', 360],
    ['rtl', 360],
    ['ltr', 440],
  ])('Tab shows the whole of each card on a phone, %s and %i wide', async (direction, width) => {
    const { page, unit } = await open(`${TENT}?dir=${direction}`, {
      viewport: { width, height: 740 },
      reducedMotion: 'reduce',
    });
    await unit.locator('[data-step="1"]').focus();
    for (const key of [...Array(12).fill('Tab'), ...Array(11).fill('Shift+Tab')]) {
      await page.keyboard.press(key);
      await afterPaint(page);
      const card = await unit.locator('li:focus-within').boundingBox();
      const list = await unit.locator('ol').boundingBox();
      expect(card.x).toBeGreaterThanOrEqual(list.x);
      expect(card.x + card.width).toBeLessThanOrEqual(list.x + list.width);
    }
  });

  test("keeps off a phone's edge on a cart page that has no margins, as Luma's", async () => {
    const { page, unit } = await newPage(PHONE);
    await restyle(page, 'main { padding: 0 }');
    await page.goto(`${demo.url}checkout/cart/`);
    await page.evaluate(`document.body.className = 'checkout-cart-index'`);
    await reach(page, 'shown');
    expect((await unit.locator('li').first().boundingBox()).x).toBe(15);
  });

  test('a grid fits a phone, two cards to a row', async () => {
    const { unit } = await open(`${TENT}?layout=grid`, PHONE);
    const tops = await unit.locator('li').evaluateAll((cards) => cards.map((card) => card.offsetTop));
    expect(new Set(tops).size).toBe(3);
  });

  test.each(['ltr', 'rtl'])('a carousel pages by keyboard, %s', async (direction) => {
    const { page, unit } = await open(`${TENT}?dir=${direction}`, { ...PHONE, reducedMotion: 'reduce' });
    const [previous, next] = ['Previous products', 'Next products'].map((name) =>
      unit.getByRole('button', { name }),
    );
    const isWhole = async (card) => {
      const { x, width } = await card.boundingBox();
      return x >= 0 && x + width <= PHONE.viewport.width;
    };
    expect(await previous.getAttribute('aria-disabled')).toBe('true');

    await next.focus();
    for (const index of [2, 5]) {
      expect(await isWhole(unit.locator('li').nth(index))).toBe(false);
      await page.keyboard.press('Enter');
      expect(await isWhole(unit.locator('li').nth(index))).toBe(true);
    }
    await poll(() => next.getAttribute('aria-disabled')).toBe('true');
    expect(await next.evaluate((button) => button.matches(':focus'))).toBe(true);

    await previous.click();
    expect(await isWhole(unit.locator('li').nth(2))).toBe(true);
  });

  test('a carousel has arrows only while it overflows, and glides unless asked not to', async () => {
    const { page, unit } = await open(TENT);
    const next = unit.locator('[data-step="1"]');
    const motion = () => unit.locator('ol').evaluate((list) => getComputedStyle(list).scrollBehavior);
    expect(await next.isVisible()).toBe(false);
    await page.setViewportSize(PHONE.viewport);
    await next.waitFor();

    expect(await motion()).toBe('smooth');
    await page.emulateMedia({ reducedMotion: 'reduce' });
    expect(await motion()).toBe('auto');
  });

  test.each([
    [TENT, 1280],
    [TENT, 360],
    [`${TENT}?layout=grid`, 360],
    ['longday-flask.html?sources=catalog&layout=grid', 360],
    [`${TENT}?sources=endpoint&limit=8&dir=rtl`, 800],
  ])('nothing moves when products arrive in view at /%s, %i wide', async (address, width) => {
    const { page } = await newPage({ viewport: { width, height: 2200 } });
    expect((await watchArrival(page, demo.url + address)).shift).toBe(0);
  });

  test('the measure of layout shift does see a unit that holds no space', async () => {
    const { page } = await newPage({ viewport: { width: 1280, height: 2200 } });
    await restyle(page, '.block .magemix-slots { display: none !important }');
    expect((await watchArrival(page, demo.url + TENT)).shift).toBeGreaterThan(0);
  });

  test('nothing moves when a refresh brings fewer products', async () => {
    const { page, unit, names } = await open('longday-flask.html?sources=endpoint&layout=grid', {
      viewport: { width: 360, height: 2200 },
    });
    await page.waitForLoadState('networkidle');
    const before = await unit.boundingBox();
    await page.route('**/recommendations', (route) =>
      route.fulfill({ json: { recommendations: ['MUG-1'] } }),
    );
    await page.getByLabel('1 l').check();
    await poll(names).toEqual(['Tea & Trail Enamel Mug']);
    expect(await unit.boundingBox()).toEqual(before);
  });

  test('asks nothing until it nears the viewport, and gives back spare space out of sight', async () => {
    const { page, unit } = await newPage(PHONE);
    const asked = [];
    page.on('request', (request) => /magemix\//.test(request.url()) && asked.push(request.url()));
    await restyle(page, 'article { min-height: 3000px }');
    await page.goto(`${demo.url}longday-flask.html?sources=catalog&layout=grid`, {
      waitUntil: 'networkidle',
    });
    await afterPaint(page);
    expect(asked).toEqual([]);

    const { y, height } = await unit.boundingBox();
    await page.evaluate(`scrollTo(0, ${y} - innerHeight - 300)`);
    await reach(page, 'shown');
    expect((await unit.boundingBox()).height).toBeLessThan(height / 2);
  });

  test("a theme's custom properties change the layout", async () => {
    const { page, unit } = await newPage();
    await restyle(page, '.magemix-recommendations { --magemix-columns: 3; --magemix-photo-ratio: 1 }');
    expect((await watchArrival(page, `${demo.url}${TENT}?layout=grid`)).shift).toBe(0);
    const { width, height } = await unit.locator('img').first().boundingBox();
    expect([Math.round(width), Math.round(height)]).toEqual([347, 347]);
  });

  test.each([
    ['is blocked', (route) => route.abort('blockedbyclient')],
    ['never arrives', () => {}],
    [
      'throws',
      (route) => route.fulfill({ contentType: 'text/javascript', body: 'define(() => () => null.x)' }),
    ],
  ])('shows products when the analytics script %s', async (_name, answer) => {
    const { page, problems } = await newPage();
    await page.addInitScript('window.dataLayer = []');
    await page.route('**/analytics.js', answer);
    const asked = page.waitForRequest('**/analytics.js');
    await page.goto(demo.url + TENT, { waitUntil: 'commit' });
    await asked;
    await reach(page, 'shown');
    expect(problems.filter((problem) => problem.startsWith('uncaught'))).toEqual([]);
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
    await poll(() => problems.join('\n')).toMatch(/inline script[^]*unsafe-eval/);
    expect(await page.evaluate('window.ran')).toBeUndefined();
  });

  test('stays hidden on the page of an empty cart', async () => {
    const { page, problems, unit } = await newPage();
    await page.goto(`${demo.url}checkout/cart/?sources=catalog`);
    await reach(page, 'empty');
    expect(await unit.boundingBox()).toBeNull();
    expect(problems).toEqual([]);
  });

  test.each([
    ['status 404', (route) => route.fulfill({ status: 404, body: 'Not found' })],
    ['errors with status 200', (route) => route.fulfill({ json: { errors: [{ message: 'No' }] } })],
    ['an HTML page', (route) => route.fulfill({ contentType: 'text/html', body: '<h1>Back soon</h1>' })],
    ['a reply cut short', (route) => route.fulfill({ contentType: 'application/json', body: '{"cards":[' })],
    ['a dropped connection', (route) => route.abort('connectionreset')],
    ['no answer within the time limit', () => {}],
  ])('stays hidden after %s', async (_name, answer) => {
    const { page, problems, unit } = await newPage();
    await page.route(/\/magemix\/cards/, answer);
    await page.goto(demo.url + TENT);
    await reach(page, 'failed');

    expect(await unit.boundingBox()).toBeNull();
    // The browser itself reports a failed request, which no script can prevent.
    expect(problems.filter((problem) => !/Failed to load resource|\/magemix\/cards/.test(problem))).toEqual(
      [],
    );
  });
});

/** Adds rules to the demo's theme. */
function restyle(page, rules) {
  return page.route('**/theme.css', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: (await response.text()) + rules });
  });
}
