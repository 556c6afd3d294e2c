// What the types and the pins of the settings ask of the widget.
import { describe, expect, test } from 'vitest';
import { CARDS, openShop } from './shop.ts';

const fallback = { source: 'catalog', title: 'Others' };

test.each(['bestsellers', 'new'])(
  "%s are the store's list, at one address for every shopper",
  async (name) => {
    const shop = await openShop();
    shop.top[name] = [9, 1, 7, 8];
    shop.listed.add(7);
    shop.setViews('P4');
    expect(await shop.skus({ sources: [name] })).toBe('P9 P8');
    expect(shop.sent(CARDS).map(({ search }) => search)).toEqual([
      `?top=${name}&size=18&store=default&currency=USD`,
    ]);
  },
);

describe('recently viewed products', () => {
  test('come newest first from a history as version 0.1.0 stored it', async () => {
    const shop = await openShop();
    shop.page.window.localStorage.setItem(
      'magemix-recommendations:1views',
      '{"version":1,"value":[{"sku":"P5","date":"2026-01-01T10:00:00.000Z"},{"sku":"P4","date":"2026-01-02T10:00:00.000Z"}]}',
    );
    expect(await shop.skus({ sources: ['viewed'] })).toBe('P4 P5');
  });

  test('are asked for one by one, and no more than fill the unit', async () => {
    const shop = await openShop();
    shop.setViews('P2', 'P3', 'P4', 'P5', 'P6', 'P1');
    shop.soldOut.add(5);
    shop.listed.add(4);
    expect(await shop.skus({ sources: ['viewed'], limit: 2 })).toBe('P6 P3');
    const asked = shop.sent(CARDS).map(({ query }) => query.getAll('skus[]').join());
    expect(asked.toSorted()).toEqual(['P3', 'P4', 'P5', 'P6']);
  });

  test('are none without consent', async () => {
    const shop = await openShop();
    shop.setViews('P2');
    shop.settings.store.cookieRestriction = true;
    expect(await shop.skus({ sources: ['viewed'] })).toBe('');
  });
});

test.each([
  ['finds nothing', { sources: ['new'] }, 'P2 P3'],
  ['finds nothing after the pins', { sources: ['new'], pinned: ['P5'] }, 'P5 P2 P3'],
  ['fails', { sources: ['bought'] }, 'P2 P3'],
  ['finds too few', { sources: ['bestsellers'] }, 'P9'],
])('with a fallback, a source that %s gives %j: %s', async (_name, settings, skus) => {
  const shop = await openShop();
  shop.links[1] = { related: [2, 3] };
  shop.top.bestsellers = [9];
  expect(await shop.skus({ ...settings, fallback })).toBe(skus);
});

describe('pinned products', () => {
  test.each(['catalog', 'endpoint'])('come before those of %s, in order and once', async (source) => {
    const shop = await openShop();
    shop.links[1] = { related: [2, 3, 4] };
    shop.routes['/endpoint'] = () => ({ recommendations: ['P2', 'P3', 'P4'] });
    expect(await shop.skus({ sources: [source], pinned: ['p9', 'P3'], limit: 4 })).toBe('P9 P3 P2 P4');
  });

  test('show though the page lists them, but not if viewed now, in the cart or sold out', async () => {
    const shop = await openShop();
    shop.listed.add(5);
    shop.setCart(6);
    shop.soldOut.add(7);
    expect(await shop.skus({ pinned: ['P1', 'P5', 'P6', 'P7'] })).toBe('P5');
  });
});
