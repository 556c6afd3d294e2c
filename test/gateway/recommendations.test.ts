import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createGateway } from '../../gateway/index.ts';
import { FAILED, mockServer, mockUpstream, setUp } from './harness.ts';

const REQUEST = { context: { sku: 'TENT' }, limit: 4 };

test('passes the context upstream with the token, and nothing of the browser', async () => {
  const { ask, upstream } = await setUp();
  const context = { sku: 'TENT', options: { size: '4' }, own: 1 };
  const sent = { cookie: 'a=b', 'x-customer-id': '7', authorization: 'Bearer mine' };
  expect(await ask({ ...context, customerId: '7', CustomerID: '7', customer_id: 7 }, sent)).toEqual({
    recommendations: ['BAG', 'call-1'],
  });

  const [{ body, headers }] = upstream.calls;
  expect(JSON.parse(body)).toEqual({ context, limit: 4 });
  expect(headers).toMatchObject({ authorization: 'Bearer hush-token-1', 'x-api-key': 'client' });
  expect([headers.cookie, headers['x-customer-id']]).toEqual([undefined, undefined]);
});

describe('the customer', () => {
  async function passed(context) {
    const { ask, upstream } = await setUp();
    await ask(context);
    return JSON.parse(upstream.calls[0].body).context;
  }

  test.each([
    'customer',
    'customer.id',
    'customer[id]',
    'customer id',
    ' customerId\0',
    'customerId[]',
    'customerIds',
    'CUSTOMER__ID',
    'x-customer-id',
    'context.customerId',
    'id_customer',
    'customerEmail',
    'customerNumber',
    'customerGroup.customerId',
    'cu\u017ftomerId',
    'cus\u200btomerId',
    '\uff43ustomerId',
  ])('cannot be named as %j, at any depth', async (name) => {
    const claim = { [name]: 7 };
    const context = { ...claim, own: { ...claim, kept: 1 }, views: [{ sku: 'A', ...claim }] };
    expect(await passed(context)).toEqual({ own: { kept: 1 }, views: [{ sku: 'A' }] });
  });

  test('cannot be named in an object, or under __proto__', async () => {
    const context = JSON.parse('{"customer":{"id":7},"__proto__":{"customerId":7}}');
    expect(JSON.stringify(await passed(context))).toBe('{"__proto__":{}}');
  });

  test('is not named by a group, a segment, a type or a value', async () => {
    const context = {
      customerGroupId: 1,
      customer_segments: ['a'],
      customerType: 'trade',
      sku: 'customerId',
      cartSkus: ['customer', null],
      options: { custom_size: '4' },
    };
    expect(await passed(context)).toEqual(context);
  });
});

test('works with only an upstream, for a page on any origin', async () => {
  const upstream = await mockServer(() => [
    200,
    { recommendations: [{ sku: 'A', score: 1 }, null, 'B'], debug: 1 },
  ]);
  const { fetch } = await createGateway({ upstream: { url: upstream.url } }, { log() {} });
  const response = await fetch(
    new Request('http://gateway.test/recommendations', {
      method: 'POST',
      headers: { origin: 'https://shop.example' },
      body: JSON.stringify(REQUEST),
    }),
  );
  expect(await response.json()).toEqual({ recommendations: [{ sku: 'A', score: 1 }, 'B'] });
  expect(response.headers.get('access-control-allow-origin')).toBe('*');
  expect(response.headers.get('cache-control')).toBe('no-store');
  expect(upstream.calls[0].headers.authorization).toBeUndefined();
});

test.each([
  ['fails', () => [500, 'hush'], 'it answered 500'],
  ['forbids', () => [403, 'hush'], 'it answered 403'],
  ['sends a page', () => [200, '<p>hush'], 'not JSON'],
  ['sends another shape', () => [200, { recommendations: [{ id: 1 }] }], 'no entry'],
  ['marks its own reply as failed', () => [200, FAILED], 'marked as failed'],
  ['sends too much', (_, response) => void response.write('x'.repeat(1_100_000)), 'over 1000000 bytes'],
  ['hangs up', (_, response) => void response.destroy(), 'UND_ERR_SOCKET'],
])('when the upstream %s, the reply is empty, logged and not cached', async (_, answer, reason) => {
  const { post, ask, upstream, logs } = await setUp();
  const healthy = upstream.answer;
  upstream.answer = answer;
  const response = await post(REQUEST);
  expect([response.status, await response.json()]).toEqual([200, FAILED]);
  expect(logs.at(-1)).toMatchObject({ event: 'upstream-failed', reason: expect.stringContaining(reason) });
  expect(JSON.stringify(logs)).not.toContain('hush');

  upstream.answer = healthy;
  expect((await ask()).recommendations).toContain('call-2');
});

test("an upstream's empty list is not a failure, and is cached", async () => {
  const { ask, upstream } = await setUp(
    {},
    { upstream: await mockServer(() => [200, { recommendations: [] }]) },
  );
  expect([await ask(), await ask()]).toEqual([{ recommendations: [] }, { recommendations: [] }]);
  expect(upstream.calls).toHaveLength(1);
});

test.each([
  ['before its headers', () => {}],
  ['in its body', (_, response) => void response.write('{')],
])('gives up on an upstream that hangs %s', async (_, answer) => {
  const { ask, logs } = await setUp({ upstream: { timeoutMs: 200 } }, { upstream: await mockServer(answer) });
  expect(await ask()).toEqual(FAILED);
  expect(logs.find(({ event }) => event === 'upstream-failed').reason).toBe('no answer in 200 ms');
});

test.each(['upstream', 'ims'])('a redirect from %s is not followed', async (name) => {
  const [shop, elsewhere] = [await setUp(), await mockUpstream()];
  shop[name].answer = () => [307, '', { location: elsewhere.url }];
  expect(await shop.ask()).toEqual(FAILED);
  expect(elsewhere.calls).toEqual([]);
});

test.each([
  ['{', 400],
  ['[]', 400],
  ['{"limit":4}', 400],
  ['{"context":{},"limit":"4"}', 400],
  ['{"context":{},"limit":101}', 400],
  ['{"context":{"store":{}}}', 400],
  [`{"context":{"a":${'['.repeat(20_000)}${']'.repeat(20_000)}}}`, 400],
  [JSON.stringify({ context: { sku: 'é'.repeat(40_000) } }), 413],
  ['{"context":{"views":[null,1],"purchases":{},"cartSkus":7,"sku":null}}', 200],
])('odd body %# is answered', async (body, status) => {
  const { post } = await setUp();
  expect((await post(body)).status).toBe(status);
  expect((await post(body, { 'content-length': Buffer.byteLength(body) })).status).toBe(status);
});

test('only listed origins are served', async () => {
  const { post, send, upstream } = await setUp({ cors: { origins: ['https://Shop.example/'] } });
  expect((await post(REQUEST, { origin: 'https://other.example' })).status).toBe(403);
  expect(upstream.calls).toEqual([]);

  const origin = 'https://shop.example';
  const preflight = await send('/recommendations', { method: 'OPTIONS', headers: { origin } });
  expect(preflight.status).toBe(204);
  for (const { headers } of [preflight, await post(REQUEST, { origin }), await post('{', { origin })]) {
    expect(Object.fromEntries(headers)).toMatchObject({
      'access-control-allow-origin': origin,
      vary: 'Origin',
    });
  }
  expect(
    (await post(REQUEST, { origin: 'https://own.example', 'sec-fetch-site': 'same-origin' })).status,
  ).toBe(200);
});

describe('the rate limit', () => {
  async function statuses(limits, requests) {
    const { post } = await setUp({ limits }, { peerAddress: ({ headers }) => headers.get('peer') });
    const found = [];
    for (const headers of requests) found.push((await post(REQUEST, headers)).status);
    return found;
  }
  const via = (chain) => ({ peer: '192.0.2.1', 'x-forwarded-for': chain });

  test('ignores X-Forwarded-For by default', async () => {
    const requests = [via('192.0.2.2'), via('192.0.2.3'), { peer: '192.0.2.4' }];
    expect(await statuses({ requestsPerMinute: 1 }, requests)).toEqual([200, 429, 200]);
  });

  test('believes only what trusted proxies added, and takes an IPv6 network as one client', async () => {
    const chains = [
      'a, 192.0.2.2',
      'b, 192.0.2.2:81',
      '192.0.2.3',
      '2001:db8::1',
      '2001:DB8:0:0:1::',
      '2001:db8:1::',
    ];
    expect(await statuses({ requestsPerMinute: 1, trustedProxies: 1 }, chains.map(via))).toEqual([
      200, 429, 200, 200, 429, 200,
    ]);
  });

  test('by default spares a proxy on this machine, and nobody else', async () => {
    expect(await statuses({}, Array(601).fill({ peer: '127.0.0.1' }))).not.toContain(429);
    expect((await statuses({}, Array(601).fill({ peer: '192.0.2.1' }))).indexOf(429)).toBe(600);
  });

  test('says how long to wait, and then lets the client back', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const { post } = await setUp({ limits: { requestsPerMinute: 1 } });
    await post(REQUEST);
    expect((await post(REQUEST)).headers.get('retry-after')).toBe('60');
    vi.advanceTimersByTime(60_000);
    expect((await post(REQUEST)).status).toBe(200);
  });
});
