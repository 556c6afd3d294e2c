// Reads prices from a unit's cards and from products' pages, in one form.
import type { Page } from 'playwright-core';

export const at = (path: string): string => `${process.env.MAGENTO_URL!.replace(/\/$/, '')}/${path}`;

/** The second in which Magento made a reply. The built-in cache keeps it in one header, and Varnish in another. */
export const stampOf = ({ headers }: Response) =>
  headers.get('expires') === '-1' ? headers.get('date') : headers.get('expires');

export const PRODUCTS = {
  simple: '24-MB02',
  'with a group price': '24-MB04',
  'with a special price': '24-WB05',
  configurable: 'MH07',
  'under a catalogue rule': 'MP02',
  bundle: '24-WG080',
  grouped: '24-WG085_Group',
  downloadable: '240-LV04',
};

export async function openUnit(page: Page, baseUrl: string = at('')): Promise<void> {
  await page.goto(`${baseUrl}joust-duffle-bag.html`);
  await page.waitForFunction(
    `window.jQuery?.('.magemix-recommendations').data('magemixMagemixRecommendations')`,
  );
}

/** Has the page's own unit show `skus`, or use other settings, and reads its cards. */
export function show(page: Page, change: object): Promise<{ sku: string; url: string; figures: object }[]> {
  return page.evaluate(`(async (change) => {
    const unit = jQuery('.magemix-recommendations').data('magemixMagemixRecommendations');
    if (!require.defined('test/skus')) define('test/skus', () => async ({ settings }) => settings.skus);
    const { store } = (window.printed ??= unit.options.settings);
    unit.options.settings = { store, showListed: true, sources: ['test/skus'], limit: 12, timeout: 60000, ...change };
    unit.list.empty();
    await unit.load();
    return [...unit.list.children()].map((card) => ({
      sku: card.dataset.productSku,
      url: card.querySelector('a').href,
      figures: (${READ_FIGURES})(card, { final: 'finalPrice', excl: 'basePrice', regular: 'oldPrice' }),
    }));
  })(${JSON.stringify(change)})`);
}

const READ_FIGURES = `(box, types) => Object.fromEntries(Object.entries(types).map(([name, type]) =>
  [name, box.querySelector(':not(.no-display) > * > [data-price-type="' + type + '"] .price')?.textContent ?? null]))`;

export function figuresOnPage(page: Page, url: string, sku: string): Promise<object> {
  const types =
    sku === PRODUCTS.bundle
      ? // Its first figure without a type is the old lowest price.
        { final: 'minPrice', excl: 'baseMinPrice', regular: '' }
      : // A grouped product's page has a price for each member, and the first is the lowest.
        { final: 'finalPrice', excl: 'basePrice', regular: sku === PRODUCTS.grouped ? 'none' : 'oldPrice' };
  return page.evaluate(`(async () => {
    const html = new DOMParser().parseFromString(await (await fetch('${url}')).text(), 'text/html');
    const main = html.querySelector('.product-info-main');
    if (main.querySelector('.map-show-info:not([style*=none])')) return { final: null, excl: null, regular: null };
    const figures = (${READ_FIGURES})(main, ${JSON.stringify(types)});
    // Where tax is taken out of catalogue prices, the page marks its only figure as the one without tax.
    return figures.final ? figures : { ...figures, final: figures.excl, excl: null };
  })()`);
}
