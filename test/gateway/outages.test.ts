import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createGateway } from '../../gateway/index.ts';
import { FAILED, SECRET } from './harness.ts';

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date', 'setTimeout', 'clearTimeout'] }));
afterEach(() => void vi.useRealTimers().unstubAllGlobals());

const GOOD = { recommendations: ['BAG'] };
const status = (code, headers) => () => new Response('', { status: code, headers });
const hang = ({ signal }) =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
const hangUp = () => Promise.reject(new TypeError('fetch failed'));
const inSeconds = (seconds) => new Date(Date.now() + seconds * 1000).toUTCString();

/** Both servers are functions in place of `fetch`, so that fake timers govern every wait. */
async function setUp(settings = {}) {
  const server = (healthy) => ({ healthy, answer: healthy, calls: [] });
  const ims = server(({ body, number }) =>
    new URLSearchParams(body).get('client_secret').startsWith(SECRET)
      ? Response.json({ access_token: `token-${number}`, expires_in: 86_400 })
      : Response.json({ error: 'invalid_client' }, { status: 400 }),
  );
  const upstream = server(() => Response.json(GOOD));
  vi.stubGlobal('fetch', async (url, init) => {
    const { calls, answer } = url.endsWith('/token') ? ims : upstream;
    calls.push({ ...init, number: calls.length + 1 });
    return answer(calls.at(-1));
  });

  const env = { MAGEMIX_CLIENT_SECRET: SECRET, MAGEMIX_CLIENT_SECRET_EU: SECRET };
  const logs = [];
  const gateway = await createGateway(
    {
      ims: { tokenUrl: 'http://127.0.0.1:1/token', clientId: 'client' },
      cache: { ttlSeconds: 0 },
      ...settings,
      upstream: { url: 'http://127.0.0.1:1/', ...settings.upstream },
    },
    { env, log: (_, event, fields) => logs.push({ event, ...fields }) },
  );
  async function ask(context = { sku: 'TENT' }) {
    const body = JSON.stringify({ context });
    let reply;
    void gateway
      .fetch(new Request('http://gateway.test/recommendations', { method: 'POST', body }))
      .then(async (response) => (reply = await response.json()));
    for (;;) {
      await new Promise(setImmediate);
      if (reply) return reply;
      vi.advanceTimersByTime(100);
    }
  }
  async function askSixty(gapMs) {
    const end = Date.now() + 60_000;
    for (let index = 0; index < 60 && Date.now() < end; index++) {
      await ask({ sku: `S${index}` });
      vi.advanceTimersByTime(gapMs);
    }
  }
  return { gateway, ims, upstream, env, logs, ask, askSixty };
}

describe.each([0, 1000])('60 requests, %i ms apart, make at most 6 token calls', (gapMs) => {
  test.each([
    ['ims', 'answers 503', status(503)],
    ['ims', 'answers 429', status(429)],
    ['ims', 'answers 400', status(400)],
    ['ims', 'redirects', status(302, { location: '/elsewhere' })],
    ['ims', 'asks for no wait', status(503, { 'retry-after': '0' })],
    ['ims', 'asks for a wait that is no time', status(503, { 'retry-after': 'soon' })],
    ['ims', 'sends a page', () => new Response('<html>')],
    ['ims', 'sends half its JSON', () => new Response('{"access_token":')],
    ['ims', 'sends a token that has expired', () => Response.json({ access_token: 'a', expires_in: 0 })],
    ['ims', 'sends too much', () => new Response('x'.repeat(70_000))],
    ['ims', 'hangs', hang],
    ['ims', 'hangs up', hangUp],
    ['upstream', 'refuses every token', status(401)],
    [
      'upstream',
      'refuses every other call',
      ({ number }) => (number % 2 ? status(401)() : Response.json(GOOD)),
    ],
    ['upstream', 'answers 403', status(403)],
    ['upstream', 'answers 503', status(503)],
    ['upstream', 'hangs', hang],
  ])('when %s %s, and service resumes', async (name, _, answer) => {
    const shop = await setUp();
    shop[name].answer = answer;
    await shop.askSixty(gapMs);
    expect(shop.ims.calls.length).toBeLessThanOrEqual(6);

    shop[name].answer = shop[name].healthy;
    await vi.advanceTimersByTimeAsync(35_000);
    expect(await shop.ask()).toEqual(GOOD);
  });

  test('when both servers fail by turns', async () => {
    const { ims, upstream, askSixty } = await setUp();
    upstream.answer = status(401);
    ims.answer = (call) => (call.number % 2 ? ims.healthy(call) : status(503)());
    await askSixty(gapMs);
    expect(ims.calls.length).toBeLessThanOrEqual(6);
  });
});

test('the pause stops growing at 30 seconds, and starts small again after good service', async () => {
  const { ims, ask } = await setUp();
  async function pauses(count) {
    const times = [];
    ims.answer = () => (times.push(Date.now()), status(503)());
    while (times.length <= count) {
      await ask();
      vi.advanceTimersByTime(1000);
    }
    return times.slice(1).map((time, index) => Math.floor((time - times[index]) / 5000) * 5);
  }
  expect(await pauses(5)).toEqual([5, 10, 20, 30, 30]);

  ims.answer = ims.healthy;
  for (const wait of [30_000, 60_000]) {
    vi.advanceTimersByTime(wait);
    expect(await ask()).toEqual(GOOD);
  }
  vi.advanceTimersByTime(86_400_000);
  expect(await pauses(1)).toEqual([5]);
});

describe.each(['ims', 'upstream'])('Retry-After from %s', (name) => {
  test.each([
    ['in seconds', 429, () => '120', 120],
    ['as a date', 503, () => inSeconds(120), 120],
    ['of a year', 503, () => '31536000', 900],
  ])('%s is heeded', async (_, code, header, seconds) => {
    const shop = await setUp();
    const server = shop[name];
    server.answer = status(code, { 'retry-after': header() });
    await shop.ask();
    server.answer = server.healthy;

    vi.advanceTimersByTime((seconds - 3) * 1000);
    expect(await shop.ask()).toEqual(FAILED);
    expect(server.calls).toHaveLength(1);
    expect(shop.logs.at(-1).reason).toContain(`answered ${code}`);
    vi.advanceTimersByTime(3000);
    expect(await shop.ask()).toEqual(GOOD);
  });
});

describe('a refused token', () => {
  test('is still tried during the pause, so service resumes with the upstream', async () => {
    const { upstream, ims, ask, askSixty } = await setUp();
    upstream.answer = status(401);
    await askSixty(0);
    upstream.answer = upstream.healthy;
    expect(await ask()).toEqual(GOOD);
    expect(ims.calls).toHaveLength(3);
  });

  test('is replaced at once, every time, if it had served for a while', async () => {
    const { upstream, ims, ask } = await setUp();
    await ask();
    for (let round = 1; round <= 10; round++) {
      vi.advanceTimersByTime(120_000);
      upstream.answer = ({ headers }) =>
        headers.authorization === `Bearer token-${round}` ? status(401)() : Response.json(GOOD);
      expect(await ask()).toEqual(GOOD);
    }
    expect(ims.calls).toHaveLength(11);
  });
});

describe('a new secret', () => {
  test('that is mistyped leaves the token in use, and its correction is tried at once', async () => {
    const { ims, upstream, env, logs, ask } = await setUp();
    await ask();
    env.MAGEMIX_CLIENT_SECRET = 'mistyped';
    for (let count = 0; count < 60; count++) expect(await ask()).toEqual(GOOD);
    expect(ims.calls.length).toBeLessThanOrEqual(3);
    expect(upstream.calls.at(-1).headers.authorization).toBe('Bearer token-1');
    expect(logs).toContainEqual(expect.objectContaining({ event: 'login-failed' }));

    env.MAGEMIX_CLIENT_SECRET = `${SECRET}-2`;
    await ask();
    expect(upstream.calls.at(-1).headers.authorization).toBe(`Bearer token-${ims.calls.length}`);
  });

  test('that is mistyped does not make the token last longer', async () => {
    const { env, ask } = await setUp();
    await ask();
    env.MAGEMIX_CLIENT_SECRET = 'mistyped';
    await ask();
    vi.advanceTimersByTime(86_400_000);
    expect(await ask()).toEqual(FAILED);
  });

  test('that is absent ends the use of the token', async () => {
    const { env, ask } = await setUp();
    await ask();
    delete env.MAGEMIX_CLIENT_SECRET;
    expect(await ask()).toEqual(FAILED);
  });
});

describe('the upstream', () => {
  test.each([
    ['answers 429', status(429)],
    ['answers 502', status(502)],
    ['answers 503', status(503)],
    ['answers 504', status(504)],
    ['hangs', hang],
    ['hangs up', hangUp],
  ])('is left alone for a while when it %s again and again', async (_, answer) => {
    const { upstream, askSixty } = await setUp();
    upstream.answer = answer;
    await askSixty(0);
    expect(upstream.calls.length).toBeLessThanOrEqual(13);
  });

  test.each([
    ['400', status(400)],
    ['500', status(500)],
    ['reply that is too large', () => Response.json({ recommendations: ['x'.repeat(100)] })],
  ])("is not, for a %s, which one shopper's request may cause", async (_, answer) => {
    const { upstream, ask, askSixty } = await setUp({ upstream: { maxBytes: 100 } });
    upstream.answer = answer;
    await askSixty(0);
    upstream.answer = upstream.healthy;
    expect(await ask()).toEqual(GOOD);
  });

  test('is not, for failures with good replies between them', async () => {
    const { upstream, askSixty } = await setUp();
    upstream.answer = ({ number }) => (number % 5 ? status(503)() : Response.json(GOOD));
    await askSixty(0);
    expect(upstream.calls).toHaveLength(60);
  });

  test('still serves the other credentials when one has used up its quota', async () => {
    const { upstream, ask } = await setUp({ contexts: { eu: { clientId: 'eu' } } });
    upstream.answer = ({ headers }) =>
      headers['x-api-key'] === 'eu' ? status(429, { 'retry-after': '60' })() : Response.json(GOOD);
    expect([await ask({ store: 'eu' }), await ask()]).toEqual([FAILED, GOOD]);
  });
});
