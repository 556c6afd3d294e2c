import fs from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createStorefront } from '../../build/testing/index.ts';
import { JS, PROJECT, STORE, UNIT } from '../mixins/shop.ts';

const LIBRARY = fs.readFileSync(
  createRequire(import.meta.url).resolve(
    '@adobe/adobe-client-data-layer/dist/adobe-client-data-layer.min.js',
  ),
  'utf8',
);

const MUG = {
  id: 7,
  sku: 'MUG',
  name: 'Mug',
  type: 'simple',
  url: '/mug',
  source: 'catalog',
  price: { final: 8 },
};
const CAP = {
  ...MUG,
  id: 8,
  sku: 'CAP',
  name: 'Cap',
  source: 'adobe',
  adobe: { unit: { unitId: 'a-1', typeId: 'trending' }, product: { sku: 'CAP', productId: 808, rank: 1 } },
};

async function open(layers: string[], consent = { given: true }) {
  const page = await createStorefront({ project: PROJECT, store: false, silent: true });
  onTestFinished(() => page.close());
  const { window, $ } = page;
  for (const name of layers) window[name] = new window.Array();

  const observers = new Set<(entries: object[]) => void>();
  let ratio = 0;
  window.IntersectionObserver = function (callback: (entries: object[]) => void) {
    return {
      observe: () =>
        queueMicrotask(() => observers.add(callback) && callback([{ intersectionRatio: ratio }])),
      disconnect: () => observers.delete(callback),
    };
  } as any;
  const { report } = await page.load(`${JS}/widgets/recommendations/analytics`);

  return {
    page,
    startAdobe: () => window.eval(LIBRARY),
    events: (name: string): any[] => [...window[name]].filter((entry) => entry.event),
    scrollTo(intersectionRatio: number) {
      ratio = intersectionRatio;
      for (const callback of observers) callback([{ intersectionRatio }]);
    },
    async show(products: object[], unit = UNIT) {
      const element = $('<div>').appendTo('body');
      const settings = { store: STORE };
      for (const layer of layers) report(element, layer, page.adopt({ unit, settings }), () => consent.given);
      const emit = (name: string, index?: number) => {
        const data = name === 'request' ? {} : { products, index, product: products[index!] };
        element.trigger(`magemix:${name}`, page.adopt({ unit, settings, ...data }));
      };
      for (const name of ['request', 'response', 'render']) emit(name);
      await page.idle();
      return emit;
    },
  };
}

describe("Adobe's data layer", () => {
  test.each(['before', 'after'])(
    "gets the six events, loaded %s them, with other sources' products as a unit of their own",
    async (when) => {
      const { page, startAdobe, show, scrollTo, events } = await open(['adobeDataLayer']);
      page.window.adobeDataLayer.push(page.adopt({ pageContext: { pageType: 'Product' } }));
      if (when === 'before') startAdobe();
      const emit = await show([CAP, MUG]);
      for (const ratio of [0.4, 0.5, 0.1, 1]) scrollTo(ratio);
      emit('click', 0);
      emit('add', 1);
      if (when === 'after') startAdobe();

      const sent = events('adobeDataLayer');
      expect(sent.map(({ event, eventInfo }) => [event, eventInfo.unitId, eventInfo.productId])).toEqual([
        ['recs-api-request-sent', undefined, undefined],
        ['recs-api-response-received', undefined, undefined],
        ['recs-unit-impression-render', 'a-1', undefined],
        ['recs-unit-impression-render', 'product', undefined],
        ['recs-unit-view', 'a-1', undefined],
        ['recs-unit-view', 'product', undefined],
        ['recs-unit-view', 'a-1', undefined],
        ['recs-unit-view', 'product', undefined],
        ['recs-item-click', 'a-1', 808],
        ['recs-item-add-to-cart-click', 'product', 7],
      ]);
      for (const { eventInfo } of sent.slice(1)) {
        expect(eventInfo).toMatchObject({
          pageContext: { pageType: 'Product' },
          recommendationsContext: {
            units: [
              {
                unitId: 'a-1',
                typeId: 'trending',
                totalProducts: 1,
                pagePlacement: 'below',
                products: [CAP.adobe.product],
              },
              {
                unitId: 'product',
                typeId: 'catalog',
                products: [{ productId: 7, sku: 'MUG', rank: 1, categories: [] }],
              },
            ],
          },
        });
      }
      expect(page.logs).toEqual([]);
      expect('dataLayer' in page.window).toBe(false);
    },
  );

  test('keeps the other units, and only the latest products of each', async () => {
    const { page, startAdobe, show } = await open(['adobeDataLayer']);
    startAdobe();
    await show([MUG, { ...MUG, id: 9 }]);
    await show([CAP]);
    await show([MUG]);
    expect(page.window.adobeDataLayer.getState('recommendationsContext').units).toMatchObject([
      { unitId: 'a-1' },
      { unitId: 'product', unitName: 'Goes with', typeId: 'catalog', products: [{ productId: 7 }] },
    ]);
  });
});

describe('GA4', () => {
  const list = { item_list_id: 'product', item_list_name: 'Goes with' };

  test('gets a list once it is seen, and the item that is chosen', async () => {
    const { page, show, scrollTo } = await open(['dataLayer']);
    const emit = await show([MUG, CAP]);
    expect(page.window.dataLayer).toHaveLength(0);
    for (const ratio of [1, 0, 1]) scrollTo(ratio);
    emit('click', 1);

    const mug = { item_id: 'MUG', item_name: 'Mug', price: 8, index: 0, ...list };
    const cap = { item_id: 'CAP', item_name: 'Cap', price: 8, index: 1, ...list };
    expect([...page.window.dataLayer]).toEqual([
      { ecommerce: null },
      { event: 'view_item_list', ecommerce: { ...list, currency: 'USD', items: [mug, cap] } },
      { ecommerce: null },
      { event: 'select_item', ecommerce: { ...list, currency: 'USD', items: [cap] } },
    ]);
    expect('adobeDataLayer' in page.window).toBe(false);
  });

  test('gets commands where gtag.js runs without Tag Manager', async () => {
    const { page, show, events } = await open(['dataLayer']);
    const { dataLayer } = page.window;
    dataLayer.push(['config', 'G-TEST']);
    const emit = await show([MUG]);
    emit('click', 0);
    expect(String(dataLayer[1])).toBe('[object Arguments]');
    expect([...dataLayer[1]]).toMatchObject(['event', 'select_item', list]);

    dataLayer.push({ event: 'gtm.js' });
    emit('click', 0);
    expect(events('dataLayer').map(({ event }) => event)).toEqual(['gtm.js', 'select_item']);
  });
});

test('consent that comes later reports the unit as it stands, and no earlier click', async () => {
  const consent = { given: false };
  const { page, startAdobe, show, scrollTo, events } = await open(['adobeDataLayer', 'dataLayer'], consent);
  startAdobe();
  const emit = await show([MUG]);
  scrollTo(1);
  emit('click', 0);
  expect([...page.window.adobeDataLayer, ...page.window.dataLayer]).toEqual([]);

  consent.given = true;
  page.$(page.document).trigger('user:allowed:save:cookie');
  await page.idle();
  consent.given = false;
  emit('click', 0);
  expect([...events('adobeDataLayer'), ...events('dataLayer')].map(({ event }) => event)).toEqual([
    'recs-unit-impression-render',
    'recs-unit-view',
    'view_item_list',
  ]);
  expect(events('adobeDataLayer')[0].eventInfo.recommendationsContext.units).toHaveLength(1);
});

test.each([
  ['adobeDataLayer', 'dataLayer'],
  ['dataLayer', 'adobeDataLayer'],
])('a %s that throws harms neither the page nor %s', async (broken, sound) => {
  const { page, startAdobe, show, scrollTo, events } = await open([broken, sound]);
  startAdobe();
  page.window[broken].push = () => {
    throw new Error('injected');
  };
  const emit = await show([MUG]);
  scrollTo(1);
  emit('click', 0);
  expect(events(sound).at(-1).event).toMatch(/click|select/);
  expect(page.logs).toEqual([]);
});
