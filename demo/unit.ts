import { readFileSync } from 'node:fs';
import type { Context, Store } from '../src/widgets/recommendations/types.ts';
import type { Options } from '../src/widgets/recommendations/view/types.ts';

const CARD = new URL('../module/view/frontend/templates/card.phtml', import.meta.url);

export const BOUGHT_PATH = '/media/magemix/bought/';

export type UnitOptions = Options & { layout: string };

/** What the view model would give. The address can choose `sources`, `layout` and `limit`, as an admin would. */
export function unitOptions(url: URL, context: Context, gateway?: string): UnitOptions {
  const { origin, searchParams: query } = url;
  const { pageType } = context;
  const title = pageType === 'home' ? 'Recommended for you' : 'You may also like';
  return {
    unit: { id: pageType, title, pageType, placement: 'below-main-content' },
    layout: query.get('layout') === 'grid' ? 'grid' : 'carousel',
    settings: {
      store: describeStore(origin),
      sources: (query.get('sources') ?? (gateway ? 'endpoint' : 'bought,catalog'))
        .split(',')
        .filter((name) => ['bought', 'catalog', 'endpoint'].includes(name)),
      limit: Math.min(Math.max(Math.trunc(Number(query.get('limit'))), 0), 24) || 6,
      timeout: 8000,
      bought: { url: origin + BOUGHT_PATH },
      endpoint: { url: `${gateway ?? origin}/recommendations` },
    },
    context,
    cartUrl: `${origin}/checkout/cart/`,
  };
}

/** What `recommendations.phtml` prints. A test on a real store holds the two alike. */
export function renderUnit(options: UnitOptions, sku?: string): string {
  const { unit, layout, settings } = options;
  const init = JSON.stringify({ magemixRecommendations: options });
  const arrows = `<div class="magemix-arrows">
      <button type="button" data-step="-1" aria-label="Previous products"></button>
      <button type="button" data-step="1" aria-label="Next products"></button>
    </div>`;

  return `<div class="block magemix-recommendations" data-layout="${layout}"
  data-tax-display="${settings.store.taxDisplay}" ${sku ? `data-sku="${sku}"` : ''}
  data-mage-init="${init.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}">
  <div class="block-title">
    <strong role="heading" aria-level="2">${unit.title}</strong>
    ${layout === 'carousel' ? arrows : ''}
  </div>
  <div class="block-content">
    <div class="magemix-slots" aria-hidden="true">${'<div data-role="slot"></div>'.repeat(settings.limit)}</div>
    <ol class="product-items" data-role="cards" aria-label="${unit.title}"></ol>
  </div>
  <template>${renderCard(options)}</template>
</div>`;
}

/** The module's own template, whose PHP is little enough to replace here. */
function renderCard({ unit, settings }: UnitOptions): string {
  return readFileSync(CARD, 'utf8')
    .replace(/<\?php if .*?'cart'.*?\?>(.*?)<\?php endif; \?>/s, unit.pageType === 'cart' ? '$1' : '')
    .replace(/<\?= .*?__\('(.*?)'\).*?\?>/g, '$1')
    .replace(/<\?= .*?getUrl\('(.*?)'\).*?\?>/g, `${settings.store.baseUrl}$1/`)
    .replace(/<\?php.*?\?>/s, '');
}

function describeStore(origin: string): Store {
  return {
    id: 1,
    code: 'default',
    websiteId: 1,
    currency: 'USD',
    locale: 'en-US',
    baseUrl: `${origin}/`,
    restUrl: `${origin}/rest/default/`,
    taxDisplay: 1,
    cookieRestriction: false,
    priceFormat: {
      pattern: '$%s',
      precision: 2,
      requiredPrecision: 2,
      decimalSymbol: '.',
      groupSymbol: ',',
      groupLength: 3,
      integerRequired: false,
    },
  };
}
