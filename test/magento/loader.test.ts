// Cold loads of a Luma store with the sample data at MAGENTO_URL, with `requirejs-config.js` delayed at random.
// On a store without Magemix_Loader, it only reports what is lost.
import { setTimeout } from 'node:timers/promises';
import * as fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/browser.ts';
import { at } from './cards.ts';

const { MAGENTO_URL, COLD_LOADS = '100' } = process.env;
if (!MAGENTO_URL) process.stderr.write('Skipped cold loads on a real store: MAGENTO_URL is not set.\n');

const PAGES = ['joust-duffle-bag.html', 'hero-hoodie.html', 'gear/bags.html', ''];

/** The mixins that are on for a target that has loaded, but were not applied to it. */
const LOST = `(() => {
  const { config, defined } = require.s.contexts._;
  const pathOf = (id) => require.toUrl(id).replace(config.baseUrl, '');
  const ids = Object.keys(defined);
  const mixed = ids.filter((id) => id.startsWith('mixins!')).map((id) => pathOf(id.slice(7)));
  return ids.map(pathOf).filter((path) => !mixed.includes(path)).flatMap((path) =>
    Object.entries(config.config.mixins[path] ?? {}).flatMap(([id, state]) => (state === false ? [] : id)));
})()`;

const IS_SETTLED = `Object.values(require.s.contexts._.registry).every((each) => !each.enabled || each.error)`;

test.skipIf(!MAGENTO_URL)('no cold load loses a mixin', { timeout: 3_600_000 }, async ({ skip }) => {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  // An undelayed file is mostly on time, and 20 ms can make it late.
  const delay = fc.oneof(fc.constant(0), fc.noBias(fc.integer({ min: 1, max: 600 })));
  const delays = await fc.sample(delay, { seed: 1, numRuns: Number(COLD_LOADS) });
  const losses: string[][] = [];
  let isInstalled = false;

  for (const [index, milliseconds] of delays.entries()) {
    const page = await browser.newPage();
    page.setDefaultTimeout(90_000);
    await page.route(/requirejs-config|_cache\/merged\/.*\.js/, async (route) => {
      const response = await route.fetch();
      isInstalled ||= (await response.text()).includes('Magemix_Loader');
      await setTimeout(milliseconds);
      await route.fulfill({ response });
    });
    await page.goto(at(PAGES[index % PAGES.length]!), { waitUntil: 'networkidle' });
    await page.waitForFunction(IS_SETTLED);
    losses.push(await page.evaluate(LOST));
    await page.close();
  }

  const counts = Map.groupBy(losses.flat(), (id) => id)
    .entries()
    .map(([id, all]) => `  ${id}: ${all.length}\n`);
  const lossy = losses.filter((lost) => lost.length > 0).length;
  process.stderr.write(`${lossy} of ${losses.length} loads lost a mixin.\n${[...counts].join('')}`);
  skip(!isInstalled, 'the store does not have Magemix_Loader');
  expect(lossy).toBe(0);
});
