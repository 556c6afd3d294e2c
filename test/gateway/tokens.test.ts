import path from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { changeEntries } from '../../gateway/credentials/file.ts';
import { FAILED, ENV, folderWith, SECRET, setUp } from './harness.ts';

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }));
afterEach(() => void vi.useRealTimers());

const UNCACHED = { cache: { ttlSeconds: 0 } };
const crowd = (ask) => Promise.all(Array.from({ length: 20 }, (_, index) => ask({ sku: `S${index}` })));
const formOf = ({ body }) => Object.fromEntries(new URLSearchParams(body));

test('a crowd shares one request to IMS', async () => {
  const { ask, ims } = await setUp();
  await crowd(ask);
  expect(ims.calls.map(formOf)).toEqual([
    { grant_type: 'client_credentials', client_id: 'client', client_secret: SECRET, scope: 'openid,AdobeID' },
  ]);
});

test('renews a minute before expiry', async () => {
  const { ask, ims } = await setUp(UNCACHED);
  await ask();
  vi.advanceTimersByTime((86_399 - 61) * 1000);
  await ask();
  expect(ims.calls).toHaveLength(1);
  vi.advanceTimersByTime(1000);
  await ask();
  await expect.poll(() => ims.calls).toHaveLength(2);
});

test('a failed renewal keeps the token until it expires', async () => {
  const { ask, ims } = await setUp(UNCACHED);
  await ask();
  ims.answer = () => [503, ''];
  vi.advanceTimersByTime((86_399 - 30) * 1000);
  expect(await ask()).not.toEqual(FAILED);
  vi.advanceTimersByTime(30_000);
  expect(await ask()).toEqual(FAILED);
});

test('concurrent 401s renew once', async () => {
  const { ask, ims, upstream } = await setUp();
  const { answer } = upstream;
  upstream.answer = (call) => (call.headers.authorization.endsWith('-1') ? [401, ''] : answer(call));
  expect(await crowd(ask)).not.toContainEqual(FAILED);
  expect(ims.calls).toHaveLength(2);
});

test('a 401 is retried twice at most', async () => {
  const { ask, upstream } = await setUp();
  upstream.answer = () => [401, ''];
  expect(await ask()).toEqual(FAILED);
  expect(upstream.calls.map(({ headers }) => headers.authorization.at(-1))).toEqual(['1', '2', '3']);
});

test('a refused secret is logged without itself, and is not sent again at once', async () => {
  const { ask, ims, logs } = await setUp();
  ims.answer = () => [400, { error: 'invalid_client', error_description: SECRET }];
  expect([await ask(), await ask()]).toEqual([FAILED, FAILED]);
  expect(ims.calls).toHaveLength(1);
  expect(logs.at(-1).reason).toContain('400 invalid_client');
  expect(JSON.stringify(logs)).not.toContain('hush');
  vi.advanceTimersByTime(5000);
  await ask();
  expect(ims.calls).toHaveLength(2);
});

test('each store view uses its own context', async () => {
  const { ask, ims, upstream } = await setUp(
    { contexts: { eu: { clientId: 'eu', storeViews: ['de', 'fr'] } } },
    { env: { ...ENV, MAGEMIX_CLIENT_SECRET_EU: 'other' } },
  );
  for (const store of ['de', 'fr', 'constructor']) await ask({ store });
  expect(ims.calls.map((call) => formOf(call).client_secret)).toEqual(['other', SECRET]);
  expect(upstream.calls.map(({ headers }) => headers['x-api-key'])).toEqual(['eu', 'eu', 'client']);
});

test('a login method can be plugged in', async () => {
  const root = folderWith({
    'login.mjs': 'export const vault = ({ context }) => ({ accessToken: `for-${context}`, expiresIn: 600 });',
  });
  const { ask, upstream } = await setUp(
    { logins: { vault: './login.mjs#vault' }, ims: { method: 'vault' } },
    { root },
  );
  await ask();
  expect(upstream.calls[0].headers.authorization).toBe('Bearer for-default');
});

test('a change to the credentials file is picked up', async () => {
  const root = folderWith();
  const key = Buffer.from(crypto.getRandomValues(new Uint8Array(32)));
  const set = (entry) =>
    changeEntries(path.join(root, 'secrets.enc'), key, (entries) =>
      entries.set('default', { ...entry, updated: new Date().toISOString() }),
    );
  await set({ secret: 'old' });
  const { ask, ims, upstream } = await setUp(
    { ...UNCACHED, credentials: { file: 'secrets.enc' } },
    { root, env: { ...ENV, MAGEMIX_CLIENT_SECRET: '', MAGEMIX_CREDENTIALS_KEY: key.toString('hex') } },
  );
  await ask();
  await set({ secret: 'new', clientId: 'renamed' });
  await ask();
  expect(ims.calls.map((call) => formOf(call).client_secret)).toEqual(['old', 'new']);
  expect(upstream.calls[1].headers).toMatchObject({
    authorization: 'Bearer hush-token-2',
    'x-api-key': 'renamed',
  });
});
