import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { test as fixtureTest, type Route } from '../../build/testing/index.ts';
import { open } from './support.ts';

const XHR = 'const x = new XMLHttpRequest();';
const FRAME =
  "document.body.append(document.createElement('iframe')); const { XMLHttpRequest, WebSocket } = window[0];";

/** Each swallows its error. */
const WAYS = {
  fetch: 'fetch(url).catch(() => {})',
  XHR: `${XHR} x.open('GET', url); x.send()`,
  'synchronous XHR': `${XHR} x.open('GET', url, false); x.send()`,
  jQuery: 'jQuery.get(url)',
  sendBeacon: "navigator.sendBeacon(url, new Blob(['a']))",
  'a script element': "document.head.append(Object.assign(document.createElement('script'), { src: url }))",
  WebSocket: "new WebSocket(url.replace('http', 'ws'))",
  "a frame's XHR": `${FRAME} ${XHR} x.open('GET', url); x.send()`,
  "a frame's synchronous XHR": `${FRAME} ${XHR} x.open('GET', url, false); x.send()`,
  "a frame's WebSocket": `${FRAME} new WebSocket(url.replace('http', 'ws'))`,
};

test.for(Object.entries(WAYS))('an unanswered request by %s fails, and goes nowhere', async ([, code]) => {
  let connections = 0;
  const listener = createServer((socket) => (connections++, socket.destroy())).listen(0, '127.0.0.1');
  await once(listener, 'listening');
  onTestFinished(() => void listener.close());
  const place = `127.0.0.1:${(listener.address() as AddressInfo).port}/track`;

  const storefront = await open({ store: false, globals: { url: `http://${place}` } });
  storefront.window.eval(`try { ${code} } catch {}`);
  await expect(storefront.idle()).rejects.toThrow(place);
  expect(connections).toBe(0);
});

test('close throws what no call has reported', async () => {
  const storefront = await open({ store: false });
  await storefront.window.fetch('/a').catch(() => {});
  expect(storefront.close).toThrow("Add storefront.answer('GET /a', reply).");
});

fixtureTest.fails('an unanswered request fails a test that uses the fixture', async ({ openStorefront }) => {
  const storefront = await openStorefront({ store: false, project: undefined });
  await storefront.window.fetch('/a').catch(() => {});
});

test.for<[Route, boolean]>([
  ['/cart/add', true],
  ['post cart/*', true],
  ['/cart/add/*', true],
  ['https://store.test/cart/add/?id=1', true],
  [/add\/\?id/g, true],
  [({ data }) => data.qty === '2', true],
  ['GET /cart/add', false],
  ['/cart', false],
  ['/cart/add?id=2', false],
  ['/cart.add', false],
])('the route %s matches: %s', async ([route, matches]) => {
  const { window, answer } = await open({ store: false });
  answer('*', false);
  answer(route, true);
  const response = await window.fetch('/cart/add/?id=1', {
    method: 'POST',
    body: new window.URLSearchParams('qty=2'),
  });
  expect(await response.json()).toBe(matches);
});

test('an answer can be data, a Response, a network error or a function', async () => {
  const { window, $, answer, idle } = await open({ store: false });
  answer('/list', [1]);
  answer('/busy', new Response('later', { status: 503, headers: { 'retry-after': '5' } }));
  answer('/down', Response.error());
  answer('/echo', async ({ data }) => data);
  answer('/throws', () => JSON.parse('{'));

  expect(await (await window.fetch('/list')).json()).toBeInstanceOf(window.Array);
  expect($.ajax('/list', { async: false }).responseJSON).toEqual([1]);
  expect((await window.fetch('/busy')).headers.get('retry-after')).toBe('5');
  await expect($.get('/busy')).rejects.toMatchObject({ status: 503, responseText: 'later' });
  await expect(window.fetch('/down')).rejects.toThrow('Failed to fetch');
  expect(await $.post('/echo', { a: 'b c' })).toEqual({ a: 'b c' });
  const request = new window.Request('/echo', { method: 'PUT', body: '{"a":1}' });
  expect(await (await window.fetch(request)).json()).toEqual({ a: 1 });
  void $.get('/throws');
  await expect(idle()).rejects.toThrow('The answer to GET https://store.test/throws threw');
});

test('a reply can be held back, and the request then aborted or timed out', async () => {
  const { window, $, answer, idle } = await open({ store: false });
  answer('/slow', () => new Promise(() => {}));
  const waiting = $.get('/slow');
  await idle();
  expect(waiting.state()).toBe('pending');
  waiting.abort();
  expect(waiting.statusText).toBe('abort');
  await expect(window.fetch('/slow', { signal: window.AbortSignal.timeout(1) })).rejects.toThrow('timed out');
});

test('an answered script element runs, and a style sheet or frame needs no answer', async () => {
  const { window, answer, mount } = await open({ store: false });
  answer('https://cdn.test/a.js', 'window.ran = true');
  await mount(`<link rel="stylesheet" href="/a.css"><iframe src="/b"></iframe>
    <script src="https://cdn.test/a.js"></script>`);
  expect(window.ran).toBe(true);
});
