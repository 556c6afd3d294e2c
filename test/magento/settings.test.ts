// What the module's stored settings do, on a Luma store at MAGENTO_URL with the sample data and the built-in page
// cache. It needs MAGENTO_CLI and `php`, and it removes the module's settings.
import { JSDOM } from 'jsdom';
import { afterAll, describe, expect, test } from 'vitest';
import { at } from './cards.ts';
import { replaceSettings, runPhp } from './settings.ts';

const isSet = Boolean(process.env.MAGENTO_URL && process.env.MAGENTO_CLI);
if (!isSet) process.stderr.write('Skipped stored settings: MAGENTO_URL or MAGENTO_CLI is not set.\n');

const BAG = 'joust-duffle-bag.html';

async function unitAt(address: string) {
  const { document } = new JSDOM(await (await fetch(at(address))).text()).window;
  const element = document.querySelector('.magemix-recommendations');
  const { unit, settings } = JSON.parse(element.dataset.mageInit).magemixRecommendations;
  const isBefore = (selector) =>
    document.querySelector(selector).compareDocumentPosition(element) === element.DOCUMENT_POSITION_PRECEDING;
  return { ...unit, ...settings, summary: `${unit.title}: ${settings.sources}`, isBefore };
}

async function skus(query: string): Promise<string[]> {
  const reply = await fetch(at(`magemix/cards/?store=default&currency=USD&${query}`));
  return (await reply.json()).cards.map(({ sku }) => sku);
}

describe.skipIf(!isSet)('stored settings', () => {
  afterAll(() => replaceSettings());

  test.each([
    [{}, 'You may also like: catalog', 'Recommended for you: catalog'],
    [
      {
        'general/sources': 'bought, catalog',
        'general/title': 'Ours',
        'home/title': null,
        'home/sources': null,
      },
      'Ours: bought,catalog',
      'Ours: bought,catalog',
    ],
    [
      {
        'general/sources': 'bought',
        'product/sources': 'Acme_A/js/a',
        'product/title': 'Mine',
        '1:home/sources': 'catalog',
      },
      'Mine: Acme_A/js/a',
      'Recommended for you: catalog',
    ],
  ])('of version 0.1.0 keep their meaning: %j', async (values, product, home) => {
    replaceSettings(values);
    const units = [await unitAt(BAG), await unitAt('')];
    expect(units.map(({ summary }) => summary)).toEqual([product, home]);
    for (const unit of units)
      expect([unit.placement, unit.fallback]).toEqual(['below-main-content', undefined]);
  });

  test("of a store view keep its sources after the upgrade, whatever the default scope's type", async () => {
    replaceSettings(
      { '1:product/sources': 'bought', 'product/type': 'new', 'home/type': 'new' },
      `$objects->create('Magemix\\Recommendations\\Setup\\Patch\\Data\\KeepScopedSources', [
        'setup' => $objects->get('Magento\\Setup\\Module\\DataSetup'),
      ])->apply();`,
    );
    expect((await unitAt(BAG)).summary).toBe('You may also like: bought');
    expect((await unitAt('')).summary).toBe('New arrivals: new');
  });

  test.each([
    [{ sources: 'bought, catalog' }, { sources: ['bought', 'catalog'] }],
    [{}, { sources: ['bought'] }],
    [{ unit_type: 'new', sources: 'bought' }, { sources: ['new'] }],
    [
      { sources: 'rule', rule: 'a=1&amp;b=2', pinned: 'A&amp;B, C' },
      { sources: ['rule'], rule: 'a=1&b=2', pinned: ['A&B', 'C'] },
    ],
  ])('of a widget, %j, give %j', (parameters, settings) => {
    replaceSettings({ 'general/sources': 'bought' });
    const options = runPhp(`$objects->get('Magento\\Framework\\App\\State')->setAreaCode('frontend');
      echo json_encode($objects->get('Magemix\\Recommendations\\ViewModel\\Recommendations')
        ->getOptions(json_decode('${JSON.stringify(parameters)}', true)));`);
    expect(JSON.parse(options).settings).toMatchObject(settings);
  });

  test('give a type its title and fallback, and pass over the sources that it hides', async () => {
    replaceSettings({
      'general/type': 'viewed',
      'product/type': 'general',
      'product/sources': 'bought',
      'home/type': 'bestsellers',
      'home/title': 'Mine',
      'category/type': 'bought',
      'bought/url': at('media/magemix/absent'),
    });
    expect(await unitAt(BAG)).toMatchObject({
      summary: 'Recently viewed: viewed',
      fallback: { source: 'catalog', title: 'You may also like' },
    });
    expect(await unitAt('')).toMatchObject({ summary: 'Mine: bestsellers', fallback: { title: 'Mine' } });
    // It does not ask for files that are not there.
    expect((await unitAt('gear/bags.html')).summary).toBe('You may also like: catalog');
  });

  test.each([
    ['product', 'above-details', 'hero-hoodie.html', '.product-info-main', '.product.detailed'],
    ['product', 'above-related', 'hero-hoodie.html', '.product.detailed', '.block.related'],
    ['category', 'above-main-content', 'gear/bags.html', '.page-title', '.products-grid'],
    ['home', 'above-main-content', '', '.page-header', '.column.main'],
  ])('put the unit of the %s page %s', async (page, position, address, above, below) => {
    replaceSettings({ [`${page}/position`]: position });
    const { placement, isBefore } = await unitAt(address);
    expect([placement, isBefore(above), isBefore(below)]).toEqual([position, false, true]);
  });

  test('keep excluded products out of every list, which stays full', async () => {
    const lists = [
      'links=24-MB01',
      'top=new&size=6',
      'category=12&size=6',
      'skus[]=24-MB02&skus[]=MH07&skus[]=24-MB03',
      'ids[]=6',
    ];
    const isExcluded = (sku) => sku === '24-MB02' || /^(?:MH|WSH)\d/.test(sku);
    const read = () => Promise.all(lists.map(skus));
    replaceSettings();
    expect((await read()).map((list) => list.some(isExcluded))).toEqual(lists.map(() => true));

    // Men's hoodies, and the category above women's shorts.
    replaceSettings({ 'exclude/products': '24-mb02\r\n24-WG02', 'exclude/categories': '15,22' });
    const after = await read();
    expect(after.flat().filter(isExcluded)).toEqual([]);
    expect(after.slice(1).map((list) => list.length)).toEqual([6, 6, 1, 0]);
  });
});
