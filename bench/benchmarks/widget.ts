import { readdirSync } from 'node:fs';
import type { Browser } from 'playwright-core';
import { startDemo } from '../../demo/server.ts';
import { BUDGET, kilobytes, watchArrival, WEB, type Arrival } from '../../test/browser/arrival.ts';
import { launchChromium } from '../../test/support/browser.ts';
import { median, type Result } from '../support/benchmark.ts';

const ROUNDS = 3;
const PRODUCT = 'fellside-tent.html';
const SHORT_LIST = 'longday-flask.html?sources=catalog';
const DESKTOP = { width: 1280, height: 1000 };
/** Tall enough that what follows the unit is in view too. */
const PHONE = { width: 375, height: 2200 };

/** Gzipped bytes, quoted and not measured here. Adobe's SDK has no interface. */
const PEERS = { "Algolia's": 14_500, "Algolia's with dependencies": 107_000, "Adobe's SDK": 9_500 };

/** What the recommendations module costs a shopper, in Chromium on the demo. */
export async function widget(): Promise<Result> {
  const browser = await launchChromium();
  const { url, server } = await startDemo(0);
  try {
    const full: Arrival[] = [];
    const short: Arrival[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      full.push(await visit(browser, url + PRODUCT, DESKTOP));
      full.push(await visit(browser, `${url}${PRODUCT}?layout=grid`, PHONE));
      short.push(await visit(browser, url + SHORT_LIST, DESKTOP));
      short.push(await visit(browser, `${url}${SHORT_LIST}&layout=grid`, PHONE));
    }
    const page = full[0]!;
    // A busy machine stretches the odd task, so the median visit is the one that counts.
    const longTasks = [...full, ...short].map((each) => each.longTasks.length);
    if (full.some(({ cards }) => cards !== 6) || short.some(({ cards }) => cards > 4)) {
      throw new Error('The demo did not show the lists that this benchmark is about.');
    }
    if (!page.scripts.some((script) => script.includes('/mixins/'))) throw new Error('No mixin was loaded.');

    const loaded = kilobytes(page.scripts);
    const all = kilobytes(
      readdirSync(WEB, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.js')),
    );
    const worst = (arrivals: Arrival[]): number => Math.max(...arrivals.map(({ shift }) => shift));

    return {
      title: 'The recommendations module (kB are gzipped, file by file)',
      rows: [],
      checks: [
        { label: 'Product page, scripts', value: page.scripts.length, atMost: BUDGET.scripts },
        { label: 'Product page, kB', value: loaded, atMost: BUDGET.kilobytes },
        { label: 'All scripts, kB', value: all },
        // Magento merges it into a file of its own, where it costs less than it does alone.
        { label: 'requirejs-config.js alone, kB', value: kilobytes(['../requirejs-config.js']) },
        ...Object.entries(PEERS).map(([name, bytes]) => ({
          label: `Page / ${name}`,
          value: (loaded * 1000) / bytes,
        })),
        { label: "All / Algolia's", value: (all * 1000) / PEERS["Algolia's"] },
        { label: 'Layout shift, full list', value: worst(full), atMost: 0 },
        { label: 'Layout shift, short list', value: worst(short), atMost: 0 },
        { label: 'Long tasks, median visit', value: median(longTasks), atMost: 0 },
        {
          label: `Long tasks, all ${longTasks.length} visits`,
          value: longTasks.reduce((sum, count) => sum + count),
        },
      ],
    };
  } finally {
    await browser.close();
    server.close();
  }
}

async function visit(browser: Browser, url: string, viewport: typeof DESKTOP): Promise<Arrival> {
  const page = await browser.newPage({ viewport });
  try {
    return await watchArrival(page, url);
  } finally {
    await page.close();
  }
}
