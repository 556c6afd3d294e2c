import { expect, test } from 'vitest';
import { ENV, mockServer, mockUpstream, SECRET, signedEvent } from '../harness.ts';
import { deploy } from './controller.ts';
import { documentedAction, documentedManifest } from './manual.ts';

const SHOP = 'https://shop.example.com';
const BODY = JSON.stringify({ context: { sku: 'TÉNT' }, limit: 4 });
const FIRST = { recommendations: ['BAG', 'call-1'] };

async function setUp(annotations = {}, env = ENV) {
  const upstream = await mockUpstream();
  const ims = await mockServer(() => [200, { access_token: 'token' }]);
  const manifest = documentedManifest();
  Object.assign(manifest.annotations, annotations);
  const platform = deploy(manifest, documentedAction({ upstream, ims }), env);
  const send = (route, init) => platform(new Request(`https://action.test${route}`, init));

  /** The widget's request, with the checks that a browser makes across origins. */
  async function askFrom(origin) {
    const check = (response) => {
      const allowed = response.headers.get('access-control-allow-origin');
      if (allowed !== '*' && allowed !== origin) throw new Error(`Blocked: the allowed origin is ${allowed}`);
      if (!response.ok) throw new Error(`Status ${response.status}`);
      return response;
    };
    const asking = {
      'access-control-request-method': 'POST',
      'access-control-request-headers': 'content-type',
    };
    const preflight = check(
      await send('/recommendations', { method: 'OPTIONS', headers: { origin, ...asking } }),
    );
    expect(preflight.headers.get('access-control-allow-headers')).toContain('content-type');
    const headers = { origin, 'content-type': 'application/json' };
    return check(await send('/recommendations', { method: 'POST', headers, body: BODY })).json();
  }
  return { upstream, ims, send, askFrom };
}

test("the manual's action serves the shop's pages, and no others", async () => {
  const { askFrom, upstream, ims } = await setUp({}, { MAGEMIX_CLIENT_SECRET: SECRET });
  expect([await askFrom(SHOP), await askFrom(SHOP)]).toEqual([FIRST, FIRST]);
  expect(upstream.calls.map(({ body }) => body)).toEqual([BODY]);
  expect(ims.calls[0].body).toContain(SECRET);
  await expect(askFrom('https://other.example')).rejects.toThrow('Blocked');
});

test.each(['application/json', 'application/cloudevents+json; charset=utf-8', 'text/plain'])(
  "the manual's action takes a signed event as %s",
  async (type) => {
    const { askFrom, send } = await setUp();
    await askFrom(SHOP);
    const event = signedEvent('TÉNT');
    event.headers['content-type'] = type;
    expect((await send('/events', event)).status).toBe(200);
    expect(await askFrom(SHOP)).not.toEqual(FIRST);
    expect(await (await send('/events?challenge=abc')).text()).toBe('abc');
  },
);

test.each([
  [{ 'web-custom-options': undefined }, `the allowed origin is ${SHOP}, *`],
  [{ 'require-adobe-auth': true }, 'Status 401'],
])('with %o, a browser gets nothing', async (annotations, message) => {
  const { askFrom } = await setUp(annotations);
  await expect(askFrom(SHOP)).rejects.toThrow(message);
});

test("the manual states require-adobe-auth, which Adobe's examples set to true", () => {
  expect(documentedManifest().annotations['require-adobe-auth']).toBe(false);
});

test('without raw-http, pages are served, events are put off, and a caller cannot supply a secret', async () => {
  const { askFrom, send } = await setUp({ 'raw-http': undefined });
  for (const name of Object.keys(ENV)) expect((await send(`/health?${name}=mine`)).status).toBe(400);
  expect(await askFrom(SHOP)).toEqual(FIRST);
  expect((await send('/events', signedEvent('TÉNT'))).status).toBe(503);
});
