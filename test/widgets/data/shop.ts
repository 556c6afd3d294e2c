import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { createStorefront } from '../../../build/testing/index.ts';
import type { Context, Product, Settings } from '../../../src/widgets/recommendations/types.ts';
import { REPOSITORY } from '../../support/project.ts';

export const CARDS = '/magemix/cards/';
export const TIMEOUT = 600_000;

export interface Received {
  path: string;
  search: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: any;
  /** Whether the connection has closed. */
  closed: boolean;
}

/** What it gives is sent as JSON, unless that is `undefined`. */
export type Handler = (request: Received, response: ServerResponse) => unknown;

const IDS = Array.from({ length: 40 }, (_, n) => n + 1);

/**
 * The compiled widget's `findProducts` on a page, with a real HTTP server as its store. Products P1 to P40 exist, and
 * category 7 holds P30 and up.
 */
export async function openShop() {
  const links: Record<number, { related?: number[]; crosssell?: number[] }> = {};
  const top: Record<string, number[]> = { bestsellers: [], new: [] };
  const soldOut = new Set<number>();
  const received: Received[] = [];
  const idOf = (sku: string | null) => Number(/^p(\d+)$/i.exec(sku ?? '')?.[1]);
  const routes: Record<string, Handler> = {
    [CARDS]: ({ query }) => {
      const { related = [], crosssell = [] } = links[idOf(query.get('links'))] ?? {};
      const named = [...query.getAll('skus[]').map(idOf), ...query.getAll('ids[]').map(Number)];
      const ids = [
        ...new Set([...related, ...crosssell]),
        // In the store's order, not the request's.
        ...IDS.filter((id) => named.includes(id)),
        ...(top[query.get('top')!] ?? IDS.filter((id) => id >= 30)).slice(0, Number(query.get('size'))),
      ];
      const place = (id: number) => crosssell.includes(id) && { crossSell: crosssell.indexOf(id) };
      return { cards: ids.filter((id) => !soldOut.has(id)).map((id) => ({ ...card(id), ...place(id) })) };
    },
  };

  const server = createServer(async (request, response) => {
    const { pathname: path, search, searchParams: query } = new URL(request.url!, 'http://shop');
    const body = JSON.parse((await text(request)) || 'null');
    const record = { path, search, query, headers: request.headers, body, closed: false };
    received.push(record);
    response.on('close', () => (record.closed = true));
    const reply = await (routes[path] ?? (() => void response.writeHead(404).end()))(record, response);
    if (reply !== undefined) response.end(JSON.stringify(reply));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const page = await createStorefront({ store: false, project: REPOSITORY });
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
    page.close();
  });

  // The storefront's own fetch has no streams or sockets, and those are under test.
  page.window.fetch = (url, init) => {
    if (!String(url).startsWith(`${origin}/`)) throw new Error(`${url} is not the test's server.`);
    const controller = new AbortController();
    init!.signal!.addEventListener('abort', () => controller.abort());
    return fetch(url, { ...init, signal: controller.signal });
  };
  // Time-outs fire only when a test says so.
  const timeouts: { fire: () => void; delay: number }[] = [];
  const { setTimeout } = page.window;
  page.window.setTimeout = ((fire: () => void, delay: number) =>
    delay > TIMEOUT / 10 ? -timeouts.push({ fire, delay }) : setTimeout(fire, delay)) as never;

  const settings = {
    store: {
      id: 1,
      code: 'default',
      websiteId: 1,
      currency: 'USD',
      cookieRestriction: false,
      taxDisplay: 1,
      baseUrl: `${origin}/`,
      restUrl: `${origin}/rest/`,
    },
    sources: ['catalog'],
    limit: 6,
    timeout: TIMEOUT,
    bought: { url: `${origin}/bought/` },
    endpoint: { url: `${origin}/endpoint` },
    adobe: { environmentId: 'env', websiteCode: 'base', storeCode: 'main', url: `${origin}/adobe` },
  } as Settings;
  const context: Context = { pageType: 'product', sku: 'P1', productId: 1 };

  page.stub('Magento_Catalog/js/price-utils', {});
  const { prototype: widget } = await page.load('magemixRecommendations');
  const listed = new Set<number>();
  const find = (change: Partial<Settings> = {}, signal = new AbortController().signal): Promise<Product[]> =>
    widget.findProducts({
      settings: { ...settings, ...change },
      context: { ...context },
      signal,
      isWanted: ({ id }) => !listed.has(id),
    });
  const store = (name: string, value: object[]) =>
    page.window.localStorage.setItem(
      `magemix-recommendations:1${name}`,
      JSON.stringify({ version: 1, value }),
    );

  return {
    page,
    settings,
    context,
    links,
    top,
    soldOut,
    listed,
    routes,
    received,
    timeouts,
    find,
    /** Oldest first. */
    setViews: (...skus: string[]) =>
      store(
        'views',
        skus.map((sku) => ({ sku, date: new Date() })),
      ),
    setPurchase: (...items: string[]) => store('purchases', [{ items, date: new Date() }]),
    skus: async (change?: Partial<Settings>, signal?: AbortSignal) =>
      Array.from(await find(change, signal), ({ sku }) => sku).join(' '),
    sent: (path: string) => received.filter((request) => request.path.endsWith(path)),
    /** Each product is in the cart as one of its variants. */
    setCart(...ids: number[]) {
      const items = ids.map((id) => ({
        product_id: `${id}`,
        product_sku: `P${id}-red`,
        magemix_sku: `P${id}`,
      }));
      const cart = { items };
      page.window.localStorage.setItem('mage-cache-storage', JSON.stringify({ cart }));
    },
  };
}

function card(id: number) {
  return { id, sku: `P${id}`, type: 'simple', name: `Product ${id}`, url: `https://a.test/p${id}.html` };
}
