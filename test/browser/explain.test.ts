import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { explainIn, makeShop } from '../explain/support.ts';
import { collectProblems, findChromium, launchChromium } from '../support/browser.ts';
import { findViolations } from './axe.ts';

// In CI a missing browser is a failure, which launchChromium reports.
const skipped = !findChromium() && process.env.CI !== 'true';

test.skipIf(skipped)('the page of explain fits a phone, and keeps its filter after Back', async () => {
  const shop = makeShop();
  const [report, other] = ['report.html', 'other.html'].map((name) => path.join(shop, name));
  await explainIn(shop, '--html', report);
  writeFileSync(other, 'Another page');
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 360, height: 700 } });
  const problems = collectProblems(page);

  await page.goto(pathToFileURL(report).href);
  expect(await findViolations(page, 'body')).toEqual([]);
  await page.fill('#query', 'telephone');
  await page.goto(pathToFileURL(other).href);
  await page.goBack();

  await expect
    .poll(() => page.locator('.tree b:visible').allTextContents())
    .toEqual(['basket', 'form-fields', 'telephone']);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  expect(problems).toEqual([]);
});
