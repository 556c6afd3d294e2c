import path from 'node:path';
import { build } from 'rolldown';
import { expect, test } from 'vitest';
import { createGateway, webAction } from '../../gateway/index.ts';
import { ENV, mockUpstream, signedEvent } from './harness.ts';

const REQUEST = { context: { sku: 'TENT' }, limit: 4 };
const POST = {
  __ow_method: 'post',
  __ow_path: '/recommendations',
  __ow_headers: { 'content-type': 'application/json' },
};

test('magemix/gateway needs nothing from Node or build/', async () => {
  const { output } = await build({
    input: path.join(import.meta.dirname, '../../gateway/index.ts'),
    platform: 'browser',
    external: /^node:/,
    write: false,
  });
  expect(output.map(({ imports, dynamicImports }) => [...imports, ...dynamicImports])).toEqual([[]]);
  expect(output[0].code).not.toMatch(/\bBuffer\.|\bprocess\.env/);
  expect(output[0].moduleIds.filter((id) => /ioredis|node-server|[/\\]build[/\\]\w+\.ts/.test(id))).toEqual(
    [],
  );
});

async function action(inputs = ['MAGEMIX_EVENTS_SECRET']) {
  const upstream = await mockUpstream();
  const config = {
    upstream: { url: upstream.url, timeoutMs: 30_000 },
    events: { clientId: 'id', keyOrigin: upstream.url },
  };
  const main = webAction((env) => createGateway(config, { env, log() {} }), { inputs });
  const raw = (route, { body, headers = POST.__ow_headers }) =>
    main({
      ...ENV,
      ...POST,
      __ow_path: route,
      __ow_headers: headers,
      __ow_query: '',
      __ow_body: Buffer.from(body).toString('base64'),
    });
  return { upstream, raw, main: (params) => main({ ...ENV, ...params }) };
}

test('a web action sends only the request upstream, and keeps its cache between calls', async () => {
  const { main, upstream } = await action();
  await main({ ...POST, ...REQUEST });
  expect(await main({ ...POST, ...REQUEST })).toMatchObject({
    statusCode: 200,
    headers: { 'cache-control': 'no-store' },
    body: '{"recommendations":["BAG","call-1"]}',
  });
  expect(JSON.parse(upstream.calls[0].body)).toEqual(REQUEST);
  expect((await main({ ...POST, __ow_path: '/events' })).statusCode).toBe(503);
  expect((await main({ __ow_method: 'get', __ow_path: '/events', challenge: 'abc' })).body).toContain('abc');
});

test('with raw-http, signed events flush', async () => {
  const { raw, main } = await action();
  const body = JSON.stringify({ context: { sku: 'TÉNT' }, limit: 4 });
  await raw('/recommendations', { body });
  expect((await raw('/events', signedEvent('TÉNT'))).statusCode).toBe(200);
  expect((await raw('/recommendations', { body })).body).toContain('call-2');
  expect(
    (await main({ __ow_method: 'get', __ow_path: '/events', __ow_query: 'challenge=abc' })).body,
  ).toContain('abc');
});

test('a parameter that is not a named input is no secret', async () => {
  const { raw } = await action([]);
  expect((await raw('/events', signedEvent('TENT'))).statusCode).toBe(401);
});
