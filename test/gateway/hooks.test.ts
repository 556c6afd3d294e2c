import { expect, test } from 'vitest';
import { ENV, folderWith, mockServer, setUp } from './harness.ts';

const REQUEST = { context: { sku: 'TENT', customerId: 'claimed' }, limit: 4 };
const adding = (headers) => ({ status: 'SUCCESS', data: { headers } });

/** Each hook is [composer, settings]. */
function withHooks(...hooks) {
  const beforeAll = hooks.map(([, settings], index) => ({
    composer: `${index}`,
    blocking: true,
    ...settings,
  }));
  return setUp({ hooks: { beforeAll } }, { composers: { ...hooks.map(([composer]) => composer) } });
}

test('a hook vouches for a customer, whose replies are then kept apart', async () => {
  const { ask, upstream } = await withHooks([
    ({ context }) =>
      adding({ 'X-Customer-Id': context.headers.session, authorization: 'mine', host: 'other' }),
  ]);
  for (const headers of [{ session: '1' }, { session: '2' }, { session: '1' }, { 'x-customer-id': '1' }]) {
    await ask(REQUEST.context, headers);
  }
  expect(upstream.calls.map(({ body }) => JSON.parse(body).context.customerId)).toEqual([
    '1',
    '2',
    undefined,
  ]);
  expect(upstream.calls[0].headers.authorization).toBe('Bearer hush-token-1');
});

test('any added header goes upstream and divides the cache', async () => {
  const { ask, upstream } = await withHooks([({ context }) => adding({ 'x-group': context.headers.group })]);
  for (const group of ['a', 'b', 'a']) await ask({}, { group });
  expect(upstream.calls.map(({ headers }) => headers['x-group'])).toEqual(['a', 'b']);
});

test.each([
  ['says ERROR', () => ({ status: 'ERROR', message: 'Sign in' }), 'Sign in'],
  ['throws', () => Promise.reject(new Error('hush')), 'The request was refused.'],
  ['hangs', () => new Promise(() => {}), 'The request was refused.'],
  ['returns nothing', () => {}, 'The request was refused.'],
  ['adds a bad header', () => adding({ a: 'hush\nb: c' }), 'The request was refused.'],
])('a hook that %s refuses the request only if it is blocking', async (_, composer, error) => {
  const { post, upstream, logs } = await withHooks([composer, { timeoutMs: 20 }]);
  const response = await post(REQUEST);
  expect([response.status, await response.json()]).toEqual([403, { error }]);
  expect(upstream.calls).toEqual([]);
  expect(JSON.stringify(logs)).not.toContain('hush');

  const lenient = await withHooks([composer, { timeoutMs: 20, blocking: false }]);
  expect((await lenient.post(REQUEST)).status).toBe(200);
});

test('blocking hooks go first, in order, and only they add headers', async () => {
  const seen = [];
  const hook = (name) => (input) => {
    seen.push([name, input.context.headers.last]);
    input.context.body.limit = 99;
    return adding({ last: name });
  };
  const { post, upstream } = await withHooks([hook('a'), { blocking: false }], [hook('b')], [hook('c')]);
  await post(REQUEST);
  expect(seen).toEqual([
    ['b', undefined],
    ['c', 'b'],
    ['a', 'c'],
  ]);
  expect(upstream.calls[0].headers.last).toBe('c');
  expect(JSON.parse(upstream.calls[0].body).limit).toBe(4);
});

test('a CommonJS composer written for API Mesh has its secrets and state', async () => {
  const root = folderWith({
    'hooks.cjs': `module.exports = { once: async ({ context: { state, secrets } }) => {
      const message = await state.get('seen');
      await state.put('seen', secrets.WORD, { ttl: 60 });
      return { status: message ? 'ERROR' : 'SUCCESS', message };
    } };`,
  });
  const { ask } = await setUp(
    { hooks: { beforeAll: { composer: './hooks.cjs#once', blocking: true } } },
    { root, env: { ...ENV, MAGEMIX_HOOK_WORD: 'again' } },
  );
  expect(await ask()).toHaveProperty('recommendations');
  expect(await ask()).toEqual({ error: 'again' });
});

test.each([
  [200, { status: 'SUCCESS' }, 200],
  [200, { status: 'ERROR' }, 403],
  [401, { status: 'SUCCESS' }, 200],
  [204, '', 200],
  [500, '', 403],
  [302, '', 403],
])('a remote hook that answers %i %j gives %i', async (status, body, expected) => {
  const remote = await mockServer(() => [status, body]);
  const { post } = await setUp({
    hooks: { beforeAll: [{ composer: remote.url, blocking: true, timeoutMs: 30_000 }] },
  });
  expect((await post(REQUEST)).status).toBe(expected);
  const { context, document } = JSON.parse(remote.calls[0].body);
  expect(Object.keys(context)).toEqual(['request', 'params', 'body', 'headers']);
  expect([context.body, document]).toEqual([REQUEST, {}]);
});
