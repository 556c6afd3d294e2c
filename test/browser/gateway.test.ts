import { expect, onTestFinished, test } from 'vitest';
import { startGatewayDemo } from '../../demo/gateway.ts';
import { collectProblems, findChromium, launchChromium } from '../support/browser.ts';

// In CI a missing browser is a failure, which launchChromium reports.
const skipped = !findChromium() && process.env.CI !== 'true';

test.skipIf(skipped)(
  'the widget shows what a service behind OAuth recommends, through the gateway',
  async () => {
    const events = [];
    const demo = await startGatewayDemo(0, (_, event) => events.push(event));
    onTestFinished(() => demo.close());
    const browser = await launchChromium();
    onTestFinished(() => browser.close());

    // Two shoppers with no history send the same context.
    for (let shopper = 0; shopper < 2; shopper++) {
      const page = await browser.newPage();
      const problems = collectProblems(page);
      const asked = page.waitForRequest(`${demo.gatewayUrl}/recommendations`);
      await page.goto(demo.url);
      await page.locator('.magemix-recommendations').scrollIntoViewIfNeeded();
      await page.waitForSelector('[data-state=shown]');

      // Chromium often keeps no body of a reply that the page streams, so the request is sent again.
      const request = await asked;
      const headers = { 'content-type': request.headers()['content-type'] };
      const reply = await fetch(request.url(), { method: 'POST', headers, body: request.postData() });
      const { recommendations } = await reply.json();
      const cards = page.locator('.magemix-recommendations [data-product-sku]');
      const shown = await cards.evaluateAll((all) => [
        ...new Set(all.map((card) => card.dataset.productSku)),
      ]);
      expect(shown).toHaveLength(6);
      expect(recommendations.filter((sku) => shown.includes(sku))).toEqual(shown);
      expect(problems).toEqual([]);
    }
    expect(events).toEqual(['token-issued', 'sample-upstream-asked', 'upstream-latency']);
  },
);
