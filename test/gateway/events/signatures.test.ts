import { afterEach, expect, test, vi } from 'vitest';
import { event, hmac, keyPath, KEYS, rsa, serve, serveKeys, setUp } from './support.ts';

const BODY = JSON.stringify(event({ sku: 'Café' }), null, 1);
const WITH_SECRET = { hmacSecret: { env: 'SECRET' } };
const SIGNED = rsa(BODY);
const naming = (first: string, second: string = first) => ({
  ...SIGNED,
  'x-adobe-public-key1-path': first,
  'x-adobe-public-key2-path': second,
});
const later = (ms: number) => vi.setSystemTime(Date.now() + ms);

afterEach(() => void vi.useRealTimers().unstubAllGlobals());

test.each([1, 2])('the other signature is enough when number %i is wrong', async (n) => {
  for (const wrong of ['', '***', 'AAAA', rsa('other')[`x-adobe-digital-signature-${n}`]!]) {
    const { post, flushed } = await setUp();
    expect(await post(BODY, { ...rsa(BODY), [`x-adobe-digital-signature-${n}`]: wrong })).toBe(200);
    expect(flushed).toEqual([['Café']]);
  }
});

test('the signature is over the bytes, not the JSON', async () => {
  const { post, flushed } = await setUp();
  expect(await post(JSON.stringify(JSON.parse(BODY)), rsa(BODY))).toBe(401);
  expect(await post(BODY, {})).toBe(401);
  expect(flushed).toEqual([]);
});

test('a key path of another form is not fetched', async () => {
  const [{ post, keyServer }, other] = [await setUp(), await serve(serveKeys)];
  const { path } = KEYS[0];
  const { host } = new URL(other.url);
  for (const bad of [other.url + path, `//${host}${path}`, `@${host}${path}`, `/a/..${path}`, `${path}?a`]) {
    expect(await post(BODY, naming(bad)), bad).toBe(401);
  }
  expect([...keyServer.asked, ...other.asked]).toEqual([]);
});

test('a redirect is not followed', async () => {
  const [{ post, keyServer }, other] = [await setUp(), await serve(serveKeys)];
  keyServer.answer = ({ url }, response) => response.writeHead(302, { location: other.url + url }).end();
  expect(await post(BODY)).toBe(503);
  expect(other.asked).toEqual([]);
});

test.each<[string, typeof serveKeys]>([
  ['fails', (_, response) => response.writeHead(500).end()],
  ['hangs up', ({ socket }) => socket.destroy()],
  ['sends a page', (_, response) => response.end('<html>')],
])('a delivery is retried while the key server %s', async (_, answer) => {
  const { post, keyServer, flushed } = await setUp();
  keyServer.answer = answer;
  expect(await post(BODY)).toBe(503);
  keyServer.answer = serveKeys;
  expect(await post(BODY)).toBe(200);
  expect(flushed).toHaveLength(1);
});

test('a delivery is retried while the key server never finishes', async () => {
  const { post, keyServer, flushed } = await setUp();
  keyServer.answer = (_, response) => response.write('-----');
  const { fetch } = globalThis;
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  // The time runs out only once the headers are in, and the body is being read.
  vi.stubGlobal('fetch', (url, init) =>
    fetch(url, init).finally(() => setImmediate(() => vi.isFakeTimers() && vi.advanceTimersByTime(3000))),
  );
  expect(await post(BODY)).toBe(503);

  vi.useRealTimers().unstubAllGlobals();
  keyServer.answer = serveKeys;
  expect(await post(BODY)).toBe(200);
  expect(flushed).toHaveLength(1);
});

test('one key that can be fetched is enough', async () => {
  const { post, keyServer } = await setUp();
  keyServer.answer = (request, response) =>
    request.url === KEYS[0].path ? response.writeHead(500).end() : serveKeys(request, response);
  expect([await post(BODY), await post(BODY)]).toEqual([200, 200]);
  expect(keyServer.asked).toHaveLength(2);
});

test('keys are fetched once for all who wait, and not trusted past a day', async () => {
  const { post, keyServer } = await setUp();
  await Promise.all([post(BODY), post(BODY), post(BODY)]);
  await post(BODY);
  expect(keyServer.asked).toHaveLength(2);
  later(24 * 3_600_000);
  keyServer.answer = (_, response) => response.writeHead(404).end();
  expect(await post(BODY)).toBe(401);
});

test('invented key paths cause few fetches, and do not lock known keys out', async () => {
  const { post, keyServer } = await setUp();
  await post(BODY);
  later(24 * 3_600_000);
  const missing = keyPath();
  expect([await post(BODY, naming(missing)), await post(BODY, naming(missing))]).toEqual([401, 401]);
  expect(keyServer.asked).toHaveLength(3);
  for (let n = 0; n < 50; n++) await post(BODY, naming(keyPath(), keyPath()));
  expect(keyServer.asked).toHaveLength(2 + 20);
  expect(await post(BODY, naming(keyPath()))).toBe(503);
  expect(await post(BODY)).toBe(200);
  later(60_000);
  expect(await post(BODY, naming(keyPath()))).toBe(401);
});

test('the retired signature needs its own secret', async () => {
  expect(await (await setUp()).post(BODY, hmac(BODY))).toBe(401);

  const { post } = await setUp(WITH_SECRET);
  for (const headers of [hmac(BODY, 'other'), hmac('other'), { 'x-adobe-signature': 'AA==' }]) {
    expect(await post(BODY, headers)).toBe(401);
  }
  expect(await post(BODY, hmac(BODY))).toBe(200);
  expect(await post(BODY, { ...hmac(BODY, 'other'), ...rsa(BODY) })).toBe(200);
});

test('a secret that is missing or empty accepts nothing, and does not stop Adobe', async () => {
  const { post, readSecret } = await setUp(WITH_SECRET);
  readSecret.mockResolvedValue('');
  expect(await post(BODY, hmac(BODY, ''))).toBe(503);
  readSecret.mockRejectedValue(new Error('Not set.'));
  expect(await post(BODY, hmac(BODY))).toBe(503);
  expect(await post(BODY, { ...hmac(BODY), ...rsa(BODY) })).toBe(200);
});

test("without a client id, Adobe's signatures are not accepted", async () => {
  const { send, keyServer } = await setUp({ ...WITH_SECRET, clientId: undefined });
  expect(await send(event({}, { recipientclientid: undefined }))).toBe(401);
  expect(keyServer.asked).toEqual([]);
});

test('with nothing configured, nothing is accepted', async () => {
  const { app, post } = await setUp({ clientId: undefined });
  expect(await post(BODY, { ...hmac(BODY), ...rsa(BODY) })).toBe(404);
  expect((await app.request('/?challenge=a')).status).toBe(404);
});
