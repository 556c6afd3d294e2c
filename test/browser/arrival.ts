import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';

export const WEB = path.resolve(import.meta.dirname, '../../dist/Magemix_Recommendations/view/frontend/web');
/** What the module may add to a product page. */
export const BUDGET = { scripts: 3, kilobytes: 8 };

export interface Arrival {
  cards: number;
  /** The sum of all layout shifts from the moment that the store answered. */
  shift: number;
  /** The lengths of the long tasks since the widget's script was served, in milliseconds. */
  longTasks: number[];
  /** The module's scripts that the page fetched, by their paths under `web/`. */
  scripts: string[];
}

/** Opens a page, and holds the products back until the empty unit has been painted in view. */
export async function watchArrival(page: Page, url: string): Promise<Arrival> {
  const scripts: string[] = [];
  page.on('request', (request) => {
    const script = /\/Magemix_Recommendations\/(.*\.js)$/.exec(request.url())?.[1];
    if (script) scripts.push(script);
  });
  const held = page.waitForRequest(/magemix\/cards/);
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(/magemix\/cards/, (route) => released.then(() => route.continue()));

  await page.goto(url);
  const unit = page.locator('.magemix-recommendations').first();
  await unit.evaluate((element) => element.scrollIntoView({ block: 'end' }));
  await held;
  const answered = await afterPaint(page);
  release();
  await page.waitForSelector('.magemix-recommendations[data-state=shown]');
  await page.waitForLoadState('networkidle');
  await afterPaint(page);

  const seen = await page.evaluate((since) => {
    const recorded = (type: string, from: number): (PerformanceEntry & { value: number })[] => {
      const observer = new PerformanceObserver(() => {});
      observer.observe({ type, buffered: true });
      return observer.takeRecords().filter((entry) => entry.startTime + entry.duration >= from) as never;
    };
    const widget = performance
      .getEntriesByType('resource')
      .find(({ name }) => name.endsWith('recommendations.js'));
    return {
      shift: recorded('layout-shift', since).reduce((sum, { value }) => sum + value, 0),
      longTasks: recorded('longtask', widget ? widget.startTime + widget.duration : since).map(
        ({ duration }) => duration,
      ),
    };
  }, answered);
  return { ...seen, scripts, cards: await unit.locator('li').count() };
}

/** Gives the page's clock. */
export function afterPaint(page: Page): Promise<number> {
  return page.evaluate(
    () => new Promise<number>((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
  );
}

/** The size of files under the built module's `web/`, gzipped one by one. */
export function kilobytes(files: string[]): number {
  return files.reduce((sum, file) => sum + gzipSync(readFileSync(path.join(WEB, file))).length, 0) / 1000;
}
