import { createHmac, generateKeyPairSync, randomUUID, sign } from 'node:crypto';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished, vi } from 'vitest';
import { eventsRoute } from '../../../gateway/events/index.ts';
import type { EventsConfig, Log } from '../../../gateway/model.ts';

export const SAVE = 'com.adobe.commerce.observer.catalog_product_save_commit_after';
export const STOCK = 'com.adobe.commerce.observer.cataloginventory_stock_item_save_commit_after';
export const SECRET = randomUUID();
export const keyPath = () => `/prod/keys/pub-key-${randomUUID()}.pem`;

const makeKey = () => ({ path: keyPath(), ...generateKeyPairSync('rsa', { modulusLength: 2048 }) });
export const KEYS = [makeKey(), makeKey()] as const;

/** A local server, and what it was asked for. Its `answer` can be replaced. */
export async function serve(answer: RequestListener) {
  const state = { url: '', asked: [] as string[], answer };
  const server = createServer((request, response) => {
    state.asked.push(request.url!);
    state.answer(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  state.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return state;
}

export const serveKeys: RequestListener = ({ url }, response) => {
  const key = KEYS.find(({ path }) => path === url);
  response.writeHead(key ? 200 : 404).end(key?.publicKey.export({ type: 'spki', format: 'pem' }));
};

export function event(value: object = { sku: 'A' }, more: object = {}) {
  return { type: SAVE, eventid: randomUUID(), recipientclientid: 'ours', data: { value }, ...more };
}

export function rsa(body: string): Record<string, string> {
  return Object.fromEntries(
    KEYS.flatMap(({ path, privateKey }, index) => [
      [`x-adobe-public-key${index + 1}-path`, path],
      [
        `x-adobe-digital-signature-${index + 1}`,
        sign('sha256', Buffer.from(body), privateKey).toString('base64'),
      ],
    ]),
  );
}

export function hmac(body: string, secret: string = SECRET): Record<string, string> {
  return { 'x-adobe-signature': createHmac('sha256', secret).update(body).digest('base64') };
}

export async function setUp(config: Partial<EventsConfig> = {}) {
  const keyServer = await serve(serveKeys);
  const flushed: (string[] | 'all')[] = [];
  const cache = {
    flush: vi.fn(async (skus: string[]) => void flushed.push(skus)),
    flushAll: vi.fn(async () => void flushed.push('all')),
  };
  const log = vi.fn<Log>();
  const readSecret = vi.fn(async (): Promise<string> => SECRET);
  const app = eventsRoute({
    config: { clientId: 'ours', ...config, keyOrigin: keyServer.url },
    cache,
    log,
    readSecret,
  });
  const post = async (body: string, headers: Record<string, string> = rsa(body)) =>
    (await app.request('/', { method: 'POST', body, headers })).status;
  const send = (json: unknown) => post(JSON.stringify(json));
  return { app, keyServer, cache, flushed, log, readSecret, post, send };
}
