import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { setUp } from './harness.ts';

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date', 'performance'] }));
afterEach(() => void vi.useRealTimers());

const REQUEST = { context: {} };
const linesOf = (logs, name) => logs.filter(({ event }) => event === name);

describe('a 429', () => {
  async function limit(trustedProxies, headers) {
    const { post, logs } = await setUp(
      { limits: { requestsPerMinute: 1, trustedProxies } },
      { peerAddress: () => headers.peer },
    );
    for (let count = 0; count < 5; count++) await post(REQUEST, headers);
    const lines = linesOf(logs, 'rate-limited');
    expect(lines).toHaveLength(1);
    return lines[0].fix;
  }

  test.each([
    [0, { peer: '192.0.2.1', 'x-forwarded-for': '198.51.100.1' }, 'limits.trustedProxies to 1'],
    [1, { peer: '10.0.0.1', 'x-forwarded-for': '198.51.100.1, 192.0.2.1' }, 'limits.trustedProxies to 2'],
    [0, { peer: '192.0.2.1', 'x-real-ip': '198.51.100.1' }, 'append to X-Forwarded-For'],
    [0, { peer: '192.0.2.1', forwarded: 'for=198.51.100.1' }, 'append to X-Forwarded-For'],
    [0, { peer: '::ffff:172.17.0.1' }, 'append to X-Forwarded-For'],
    [0, { peer: 'fd00::1' }, 'append to X-Forwarded-For'],
    [1, { peer: '127.0.0.1' }, 'append to X-Forwarded-For'],
    [0, {}, 'peerAddress'],
  ])('with %i trusted proxies and %j points at the setting, once', async (proxies, headers, fix) => {
    expect(await limit(proxies, headers)).toContain(fix);
  });

  test.each([
    [0, { peer: '172.32.0.1' }],
    [1, { peer: '10.0.0.1', 'x-forwarded-for': '198.51.100.1', 'x-real-ip': '198.51.100.1' }],
  ])('with %i trusted proxies and %j blames no setting', async (proxies, headers) => {
    expect(await limit(proxies, headers)).toBeUndefined();
  });
});

describe('a refused origin', () => {
  const LISTED = { cors: { origins: ['https://shop.example'] } };

  test('is named once in ten minutes, even if only its preflight comes', async () => {
    const { send, post, logs } = await setUp(LISTED);
    const origin = 'https://www.shop.example';
    await post(REQUEST, { origin: 'https://shop.example' });
    for (let count = 0; count < 20; count++) {
      await send('/recommendations', { method: 'OPTIONS', headers: { origin } });
    }
    expect(linesOf(logs, 'cors-refused')).toEqual([
      { level: 'warn', event: 'cors-refused', origin, fix: expect.stringContaining('cors.origins') },
    ]);
    vi.advanceTimersByTime(600_001);
    await post(REQUEST, { origin });
    expect(linesOf(logs, 'cors-refused')).toHaveLength(2);
  });

  test('cannot flood the log, and is left out if it could not be listed', async () => {
    const { post, logs } = await setUp(LISTED);
    for (const origin of ['null', 'moz-extension://a', `https://${'a'.repeat(5000)}`]) {
      expect((await post(REQUEST, { origin })).status).toBe(403);
    }
    expect(linesOf(logs, 'cors-refused')).toEqual([]);
    for (let count = 0; count < 100; count++) await post(REQUEST, { origin: `https://${count}.example` });
    expect(linesOf(logs, 'cors-refused')).toHaveLength(10);
  });
});

test("the upstream's latency is logged for the first call, then once a minute, then on closing", async () => {
  const { ask, gateway, upstream, ims, logs } = await setUp();
  const login = ims.answer;
  ims.answer = (call) => (vi.advanceTimersByTime(700), login(call));
  upstream.answer = ({ body }) => {
    const { ms } = JSON.parse(body).context;
    vi.advanceTimersByTime(ms);
    return [ms === 900 ? 500 : 200, { recommendations: [] }];
  };

  await ask({ ms: 5 });
  // The repeats come from the cache.
  for (let ms = 1; ms <= 78; ms++) await ask({ ms: Math.ceil(ms / 2) + 10 });
  vi.advanceTimersByTime(60_000);
  await ask({ ms: 900 });
  await ask({ ms: 7 });
  await gateway.close();
  expect(linesOf(logs, 'upstream-latency')).toMatchObject([
    { calls: 1, failed: 0, medianMs: 5, p95Ms: 5, maxMs: 5 },
    { calls: 40, failed: 1, medianMs: 30, p95Ms: 48, maxMs: 900 },
    { calls: 1, failed: 0, medianMs: 7, p95Ms: 7, maxMs: 7 },
  ]);
});
