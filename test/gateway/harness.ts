import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { openGateway } from '../../gateway/node/index.ts';

export const SECRET = 'hush-client-secret';
export const ENV = { MAGEMIX_CLIENT_SECRET: SECRET, MAGEMIX_EVENTS_SECRET: 'hush-events-secret' };
export const FAILED = { recommendations: [], failed: true };

/** A loopback server that records its calls. `answer` gives [status, body, headers], or uses the response itself. */
export async function mockServer(answer) {
  const mock = { url: '', calls: [], answer };
  const server = createServer(async (request, response) => {
    const call = { headers: request.headers, body: await text(request), number: mock.calls.length + 1 };
    mock.calls.push(call);
    const [status, body, headers] = (await mock.answer(call, response)) ?? [];
    if (status)
      response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  mock.url = `http://127.0.0.1:${server.address().port}`;
  return mock;
}

/** Its replies are numbered, so that a cached one can be told from a fresh one. */
export const mockUpstream = () =>
  mockServer(({ number }) => [200, { recommendations: ['BAG', `call-${number}`] }]);

/** A gateway whose every address is local. `settings` are merged a section deep. */
export async function setUp(settings = {}, { upstream, ...options } = {}) {
  upstream ??= await mockUpstream();
  const ims = await mockServer(({ number }) => [
    200,
    { access_token: `hush-token-${number}`, expires_in: 86_399 },
  ]);
  const config = {
    ...settings,
    upstream: { url: upstream.url, timeoutMs: 30_000, ...settings.upstream },
    ims: { tokenUrl: ims.url, clientId: 'client', scopes: ['openid', 'AdobeID'], ...settings.ims },
    events: { keyOrigin: ims.url },
  };
  const logs = [];
  const log = (level, event, fields) => logs.push({ level, event, ...fields });
  const gateway = await openGateway(config, { env: ENV, log, ...options });
  onTestFinished(() => gateway.close());

  const send = (route, init) => gateway.fetch(new Request(`http://gateway.test${route}`, init));
  const post = (body, headers = {}) =>
    send('/recommendations', {
      method: 'POST',
      headers,
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
  return {
    gateway,
    upstream,
    ims,
    logs,
    send,
    post,
    ask: async (context = { sku: 'TENT' }, headers = {}) =>
      (await post({ context, limit: 4 }, headers)).json(),
    announce: (sku) => send('/events', signedEvent(sku)),
    cacheState: async () => (await (await send('/health')).json()).cache,
  };
}

export function signedEvent(sku) {
  const type = 'com.adobe.commerce.observer.catalog_product_save_commit_after';
  const body = JSON.stringify({ type, data: { value: { sku } } });
  const signature = createHmac('sha256', ENV.MAGEMIX_EVENTS_SECRET).update(body).digest('base64');
  return {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'x-adobe-signature': signature },
    body,
  };
}

/** Holds a server's replies until the returned function is called. */
export function hold(mock) {
  const { answer } = mock;
  let release;
  const released = new Promise((resolve) => (release = resolve));
  mock.answer = (...args) => released.then(() => answer(...args));
  return release;
}

export function folderWith(files = {}) {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'magemix-gateway-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
  return folder;
}

/** For `expect.poll`, on a machine that may be busy. */
export const PATIENTLY = { timeout: 30_000 };
