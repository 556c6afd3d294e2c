// Needs a Luma store with the sample data and dist/Magemix_Recommendations installed, at MAGENTO_URL.
// MAGENTO_CLI, the path of its bin/magento, lets the test change the module's settings. It undoes that.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../gateway/harness.ts';
import { launchChromium } from '../support/browser.ts';
import { visitLuma } from './luma.ts';
import { storeSettings } from './settings.ts';

const { MAGENTO_URL, MAGENTO_CLI } = process.env;
const isSet = Boolean(MAGENTO_URL && MAGENTO_CLI);
if (!isSet)
  process.stderr.write('Skipped the gateway on a real store: MAGENTO_URL or MAGENTO_CLI is not set.\n');

const CLI = path.join(import.meta.dirname, '../../bin/magemix.js');
const UNIT = '.magemix-recommendations';

/** Answers for the bag, with some entries that the store must drop, and fails for any other product. */
async function startUpstream(asked: string[]): Promise<string> {
  const server = createServer(async (request, response) => {
    const { context } = (await json(request)) as { context: { sku: string } };
    asked.push(context.sku);
    response.statusCode = context.sku === '24-MB01' ? 200 : 500;
    response.end(
      JSON.stringify({ recommendations: ['MP02', 'unknown', '24-MB01', { sku: '240-LV04' }, 'MP02'] }),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

async function startGateway(upstream: string): Promise<string> {
  const config = {
    upstream: { url: upstream, timeoutMs: 30_000 },
    cors: { origins: [new URL(MAGENTO_URL!).origin] },
  };
  const child = spawn(process.execPath, [CLI, 'gateway', '--config', 'gateway.json', '--port', '0'], {
    cwd: folderWith({ 'gateway.json': JSON.stringify(config) }),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  for await (const line of createInterface(child.stdout)) {
    const { event, url } = JSON.parse(line);
    if (event === 'listening') return url;
  }
  throw new Error('The gateway did not start.');
}

test.skipIf(!isSet)('settings alone point a store at the gateway, with the catalogue behind it', async () => {
  const asked: string[] = [];
  const gateway = await startGateway(await startUpstream(asked));
  const settings = storeSettings({
    'magemix_recommendations/endpoint/url': '',
    'magemix_recommendations/general/sources': 'catalog',
    'magemix_recommendations/general/timeout': '8000',
  });
  onTestFinished(settings.restore);
  settings.set({
    'magemix_recommendations/endpoint/url': `${gateway}/recommendations`,
    'magemix_recommendations/general/sources': 'endpoint,catalog',
    // A store whose caches were just cleaned can take longer than the default.
    'magemix_recommendations/general/timeout': '60000',
  });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());

  /** The source of each card that a new visitor sees, or its SKU if that is the endpoint. */
  async function visit(address: string): Promise<string[]> {
    const { page, go, problems, close } = await visitLuma(browser);
    const headers = (await go(address))!.headers();
    expect(headers['content-security-policy'] ?? headers['content-security-policy-report-only']).toContain(
      gateway,
    );
    await page.locator(UNIT).scrollIntoViewIfNeeded();
    await page.waitForSelector(`${UNIT}[data-state]:not([data-state=loading])`, { state: 'attached' });
    const cards = await page.evaluate<string[]>(
      `jQuery('${UNIT}').data('magemixMagemixRecommendations').products
        ?.map(({ sku, source }) => (source === 'endpoint' ? sku : source))`,
    );
    expect(problems()).toEqual([]);
    await close();
    return cards;
  }

  const mixed = ['MP02', '240-LV04', ...Array(4).fill('catalog')];
  expect(await visit('joust-duffle-bag.html')).toEqual(mixed);
  expect(await visit('joust-duffle-bag.html')).toEqual(mixed);
  expect(await visit('hero-hoodie.html')).toEqual(Array(6).fill('catalog'));
  // The second visitor was served from the gateway's cache.
  expect(asked).toEqual(['24-MB01', 'MH07']);
});
