import { describe, expect, test, vi } from 'vitest';
import { CARDS, openShop, TIMEOUT, type Handler } from './shop.ts';

const until = (check: () => unknown) => vi.waitUntil(check, { timeout: 50_000, interval: 5 });
const BOTH = { sources: ['endpoint', 'catalog'] };
const ENDPOINT = { sources: ['endpoint'] };

async function openLinkedShop() {
  const shop = await openShop();
  shop.links[1] = { related: [2, 3] };
  return shop;
}

describe('a failing source', () => {
  const faults: Record<string, Handler> = {
    'an error status': (_, response) => void response.writeHead(500).end('{"recommendations":["P9"]}'),
    'no content': (_, response) => void response.writeHead(204).end(),
    HTML: (_, response) => void response.end('<!doctype html>'),
    null: () => null,
    'another shape': () => ({ recommendations: 'P9' }),
    'an empty reply marked as failed': () => ({ recommendations: [], failed: true }),
    'a dropped connection': (_, response) => void response.destroy(),
  };

  test.each(Object.keys(faults))('with %s gives way to the next, and nothing is cached', async (fault) => {
    const shop = await openLinkedShop();
    shop.routes['/endpoint'] = faults[fault]!;
    await expect(shop.find(ENDPOINT)).rejects.toBeDefined();
    expect(await shop.skus(BOTH)).toBe('P2 P3');
    shop.routes['/endpoint'] = () => ({ recommendations: ['P9'] });
    expect(await shop.skus(BOTH)).toBe('P9 P2 P3');
  });

  test.each([
    [{ recommendations: [] }, 'P2 P3'],
    [{ recommendations: ['P9'], failed: true }, 'P9 P2 P3'],
  ])('is not one that answers %j, which is cached', async (reply, skus) => {
    const shop = await openLinkedShop();
    shop.routes['/endpoint'] = () => reply;
    expect([await shop.skus(BOTH), await shop.skus(BOTH)]).toEqual([skus, skus]);
    expect(shop.sent('/endpoint')).toHaveLength(1);
  });

  test('is hung up on when its reply is too large', async () => {
    const shop = await openShop();
    shop.routes['/endpoint'] = (_, response) => void response.write(' '.repeat(1_000_001));
    await expect(shop.find(ENDPOINT)).rejects.toThrow('Too large');
    await until(() => shop.sent('/endpoint')[0]!.closed);
  });

  test('that hangs has only its share of the time', async () => {
    const shop = await openLinkedShop();
    shop.routes['/endpoint'] = (_, response) => void response.write('{');
    const skus = shop.skus(BOTH);
    await until(() => shop.sent('/endpoint').length);
    expect(shop.timeouts[0]!.delay).toBeLessThanOrEqual(TIMEOUT / 2);
    shop.timeouts[0]!.fire();
    expect(await skus).toBe('P2 P3');
    await until(() => shop.sent('/endpoint')[0]!.closed);
  });

  test('is left behind even if it ignores its signal, throws or is no source', async () => {
    const shop = await openLinkedShop();
    shop.page.stub('Acme/hangs', () => new Promise(() => {}));
    shop.page.stub('Acme/throws', () => JSON.parse(''));
    shop.page.stub('Acme/object', {});
    const skus = shop.skus({ sources: ['Acme/hangs', 'Acme/throws', 'Acme/object', 'rule', 'catalog'] });
    shop.timeouts[0]!.fire();
    expect(await skus).toBe('P2 P3');
  });

  test('leaves no request running', async () => {
    const shop = await openLinkedShop();
    shop.context.category = { id: 7 };
    shop.routes[CARDS] = () => (shop.sent(CARDS).length > 1 ? null : undefined);
    const found = shop.find();
    await until(() => shop.received.length > 1);
    shop.timeouts[0]!.fire();
    await expect(found).rejects.toBeDefined();
    await until(() => shop.received.every(({ closed }) => closed));
  });
});

describe('one list', () => {
  async function breakList(isBroken: (query: URLSearchParams) => boolean, fault: Handler) {
    const shop = await openLinkedShop();
    const answer = shop.routes[CARDS]!;
    shop.routes[CARDS] = (request, response) => (isBroken(request.query) ? fault : answer)(request, response);
    return shop;
  }
  const fail: Handler = (_, response) => void response.writeHead(500).end();

  test('that fails leaves the others of its source', async () => {
    const shop = await breakList((query) => query.get('links') === 'P8', fail);
    shop.setViews('P8');
    expect(await shop.skus()).toBe('P2 P3');
  });

  test('that hangs leaves the others when the time is up', async () => {
    const shop = await breakList(
      (query) => query.has('category'),
      () => undefined,
    );
    shop.context.category = { id: 7 };
    const { JSON: json } = shop.page.window;
    const parse = vi.spyOn(json, 'parse');
    const skus = shop.skus();
    await until(() => parse.mock.results.some(({ value }) => value?.cards));
    shop.timeouts[0]!.fire();
    expect(await skus).toBe('P2 P3');
  });

  test("of a server's proposals that fails leaves the earlier ones", async () => {
    const shop = await breakList((query) => query.getAll('skus[]').includes('P20'), fail);
    shop.routes['/endpoint'] = () => ({ recommendations: ['P9', ...Array(11).fill('gone'), 'P20'] });
    expect(await shop.skus(ENDPOINT)).toBe('P9');
  });

  test('of a viewed product that fails leaves the others', async () => {
    const shop = await breakList((query) => query.get('skus[]') === 'P5', fail);
    shop.setViews('P4', 'P5', 'P6');
    expect(await shop.skus({ sources: ['viewed'], limit: 2 })).toBe('P6 P4');
  });
});

describe('units', () => {
  test('of different sizes share every request', async () => {
    const shop = await openLinkedShop();
    expect(await Promise.all([shop.skus({ limit: 1 }), shop.skus()])).toEqual(['P2', 'P2 P3']);
    expect(shop.received).toHaveLength(1);
  });

  async function startTwo() {
    const shop = await openShop();
    const replies: ((reply: object) => void)[] = [];
    shop.routes['/endpoint'] = () => new Promise((resolve) => replies.push(resolve));
    const controllers = [new AbortController(), new AbortController()];
    const results = controllers.map(({ signal }) => shop.skus(ENDPOINT, signal).catch(() => 'aborted'));
    await until(() => replies.length);
    return { shop, replies, controllers, results };
  }

  test('do not fail one another', async () => {
    const { replies, controllers, results } = await startTwo();
    controllers[0]!.abort();
    expect(await results[0]).toBe('aborted');
    replies[0]!({ recommendations: ['P9'] });
    expect(await results[1]).toBe('P9');
    expect(replies).toHaveLength(1);
  });

  test('cancel a request once all have given up, and can ask again at once', async () => {
    const { shop, controllers } = await startTwo();
    shop.routes['/endpoint'] = () => ({ recommendations: ['P9'] });
    for (const controller of controllers) controller.abort();
    expect(await shop.skus(ENDPOINT)).toBe('P9');
    await until(() => shop.sent('/endpoint')[0]!.closed);
  });
});

describe("the cache of a server's proposals", () => {
  async function openProposingShop() {
    const shop = await openShop();
    shop.settings.sources = ['endpoint'];
    const propose = (...recommendations: string[]) =>
      (shop.routes['/endpoint'] = () => ({ recommendations }));
    propose('P2', 'P3');
    return { ...shop, propose };
  }

  type Shop = Awaited<ReturnType<typeof openShop>>;
  const wait = ({ page }: Shop, minutes: number) =>
    (page.window.Date.now = () => Date.now() + minutes * 60_000);
  const KEY = 'magemix-recommendations:1proposals';

  test.each<[string, boolean, (shop: Shop) => unknown]>([
    ['three minutes', true, (shop) => wait(shop, 3)],
    ['viewing the same product', true, (shop) => shop.setViews('P1')],
    ['five minutes', false, (shop) => wait(shop, 5)],
    ['a change of store', false, (shop) => (shop.settings.store.code = 'other')],
    ['a change of currency', false, (shop) => (shop.settings.store.currency = 'CAD')],
    ['a change of context', false, (shop) => (shop.context.variantSku = 'P1-red')],
    ['a change of cart', false, (shop) => shop.setCart(8)],
    ['viewing another product', false, (shop) => shop.setViews('P8')],
    ['signing in', false, (shop) => shop.page.setCookie('private_content_version', 'new')],
    ['signing out', false, (shop) => shop.page.setCookie('form_key', 'another')],
  ])('after %s is used: %s', async (_name, isUsed, change) => {
    const shop = await openProposingShop();
    await shop.find();
    change(shop);
    shop.propose('P4');
    expect(await shop.skus()).toBe(isUsed ? 'P2 P3' : 'P4');
  });

  test('holds no card, so the store has the last word each time', async () => {
    const shop = await openProposingShop();
    await shop.find();
    shop.soldOut.add(2);
    expect(await shop.skus()).toBe('P3');
  });

  test('serves the next page, unless what is stored is corrupt', async () => {
    const first = await openProposingShop();
    await first.find();
    const stored = first.page.window.sessionStorage.getItem(KEY)!;
    first.propose('P4');

    for (const [text, expected] of [
      [stored, 'P2 P3'],
      [stored.slice(0, -9), 'P4'],
      [stored.replace('"version":1', '"version":2'), 'P4'],
      [stored.replace('"candidates"', '"other"'), 'P4'],
      ['{"version":1,"value":[null]}', 'P4'],
    ]) {
      const next = await openShop();
      next.page.window.fetch = first.page.window.fetch;
      next.page.window.sessionStorage.setItem(KEY, text!);
      expect(await next.skus(first.settings)).toBe(expected);
    }
  });

  const refuse = () => {
    throw new Error('Refused');
  };
  test.each<[string, (shop: Shop) => unknown]>([
    ['without consent', (shop) => (shop.settings.store.cookieRestriction = true)],
    ['when storage is full', ({ page }) => (page.window.Storage.prototype.setItem = refuse)],
    [
      'when storage is blocked',
      ({ page }) =>
        Object.defineProperties(page.window, {
          localStorage: { get: refuse },
          sessionStorage: { get: refuse },
        }),
    ],
  ])('lasts for the page %s', async (_name, prepare) => {
    const shop = await openProposingShop();
    const { localStorage, sessionStorage } = shop.page.window;
    prepare(shop);
    expect([await shop.skus(), await shop.skus()]).toEqual(['P2 P3', 'P2 P3']);
    expect(shop.sent('/endpoint')).toHaveLength(1);
    expect(localStorage.length + sessionStorage.length).toBe(0);
  });
});
