import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { createStorefront } from '../../../build/testing/index.ts';
import type { Context, Product, Settings } from '../../../src/widgets/recommendations/types.ts';
import { REPOSITORY } from '../../support/project.ts';

export const FOLDER = 'Magemix_Recommendations/js/widgets/recommendations/';
export const TIMEOUT = 600_000;

export interface Received {
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: any;
  /** Whether the connection has closed. */
  closed: boolean;
}

/** What it gives is sent as JSON, unless that is `undefined`. */
export type Handler = (request: Received, response: ServerResponse) => unknown;

const IDS = Array.from({ length: 40 }, (_, n) => n + 1);
const brief = (id: number) => ({ id, sku: `P${id}` });

/**
 * The compiled data layer on a page, with a real HTTP server as its store. Products P1 to P40 exist, and
 * category 7 holds P30 and up.
 */
export async function openShop() {
  const links: Record<number, Record<string, (number | null)[]>> = {};
  const changes: Record<number, object> = {};
  const received: Received[] = [];
  const routes: Record<string, Handler> = {
    '/graphql': ({ query }) => {
      const [, field, list] = query.get('query')!.match(/filter:\{(\w+):\{in:(.*?)\}\}/)!;
      const values: string[] = JSON.parse(list!.toLowerCase());
      const ids = IDS.filter((id) => (field === 'category_id' ? id >= 30 : values.includes(`p${id}`)));
      const linked = (id: number) =>
        Object.entries(query.get('query')!.includes('related') ? (links[id] ?? {}) : {}).map(
          ([kind, others]) => [`${kind}_products`, others.map((other) => other && brief(other))],
        );
      return {
        data: { products: { items: ids.map((id) => ({ ...brief(id), ...Object.fromEntries(linked(id)) })) } },
      };
    },
    '/rest/V1/products-render-info': ({ query }) => {
      const filter = (part: string) => query.get(`searchCriteria[filter_groups][0][filters][0][${part}]`);
      const values = filter('value')!.toUpperCase().split(',');
      const matches = (id: number) =>
        filter('field') === 'category_id'
          ? id >= 30
          : values.includes(`${filter('field') === 'sku' ? 'P' : ''}${id}`);
      const ids = IDS.filter(matches).slice(0, Number(query.get('searchCriteria[pageSize]') ?? IDS.length));
      return { items: ids.length ? ids.map((id) => ({ ...renderInfo(id), ...changes[id] })) : null };
    },
  };

  const server = createServer(async (request, response) => {
    const { pathname: path, searchParams: query } = new URL(request.url!, 'http://shop');
    const body = JSON.parse((await text(request)) || 'null');
    const record = { path, query, headers: request.headers, body, closed: false };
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
      graphqlUrl: `${origin}/graphql`,
      restUrl: `${origin}/rest/`,
    },
    sources: ['catalog'],
    limit: 6,
    timeout: TIMEOUT,
    endpoint: { url: `${origin}/endpoint` },
    adobe: { environmentId: 'env', websiteCode: 'base', storeCode: 'main', url: `${origin}/adobe` },
  } as Settings;
  const context: Context = { pageType: 'product', sku: 'P1', productId: 1 };

  const { findProducts } = await page.load(`${FOLDER}data/find`);
  const find = (change: Partial<Settings> = {}, signal?: AbortSignal): Promise<Product[]> =>
    findProducts({ ...settings, ...change }, { ...context }, signal);

  return {
    page,
    settings,
    context,
    links,
    changes,
    routes,
    received,
    timeouts,
    find,
    storage: await page.load(`${FOLDER}data/storage`),
    skus: async (change?: Partial<Settings>, signal?: AbortSignal) =>
      Array.from(await find(change, signal), ({ sku }) => sku).join(' '),
    sent: (path: string) => received.filter((request) => request.path.endsWith(path)),
    setCart(...items: [sku: string, urlKey: string][]) {
      const cart = {
        items: items.map(([sku, key]) => ({ product_sku: sku, product_url: `https://a.test/c/${key}.html` })),
      };
      page.window.localStorage.setItem('mage-cache-storage', JSON.stringify({ cart }));
    },
  };
}

export function priceInfo(more: object = {}, attributes: object = {}) {
  return {
    final_price: 11,
    regular_price: 22,
    max_price: 11,
    extension_attributes: { tax_adjustments: { final_price: 10, regular_price: 20 }, ...attributes },
    ...more,
  };
}

function renderInfo(id: number) {
  return {
    id,
    type: 'simple',
    name: `Product ${id}`,
    url: `https://a.test/p${id}.html`,
    is_salable: '1',
    images: [{ url: `https://a.test/p${id}.jpg`, width: 240, height: 300 }],
    add_to_cart_button: { required_options: false },
    price_info: priceInfo(),
  };
}
