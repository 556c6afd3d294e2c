import { expect, test } from 'vitest';
import { checkConfig } from '../../gateway/config/index.ts';
import { createGateway } from '../../gateway/index.ts';
import { openGateway } from '../../gateway/node/index.ts';

// Nothing here sends a request.
const url = 'http://127.0.0.1:1/';
const upstream = { url };
const ims = { tokenUrl: url, clientId: 'id' };

test('only the upstream is required, and the addresses default to Adobe', () => {
  expect(checkConfig({ upstream })).toMatchObject({
    contexts: {},
    events: undefined,
    cache: { ttlSeconds: 300 },
  });
  expect(checkConfig({ upstream, ims: { clientId: 'id' }, events: { clientId: 'id' } })).toMatchObject({
    contexts: { default: { tokenUrl: 'https://ims-na1.adobelogin.com/ims/token/v3' } },
    events: { keyOrigin: 'https://static.adobeioevents.com', hmacSecret: undefined },
  });
});

test('a context inherits the token server and scopes, but not the client', () => {
  const { contexts } = checkConfig({ upstream, ims: { ...ims, scopes: ['a'] }, contexts: { de: {} } });
  expect(contexts.de).toEqual({
    method: 'client_credentials',
    tokenUrl: url,
    scopes: ['a'],
    storeViews: ['de'],
  });
});

test.each([
  [{ upstream: undefined }, 'upstream must be an object'],
  [{ upstream: {} }, 'upstream.url is required'],
  [{ upstream: { url: 'shop.example' } }, 'upstream.url must be an http'],
  [{ upstream: { url: 'http://me:hush@127.0.0.1:1' } }, 'upstream.url must not hold'],
  [{ upstream: { url, contextFields: 'sku' } }, 'upstream.contextFields must be a list'],
  [{ upstream: { url, contextFields: ['sku,store'] } }, 'upstream.contextFields.0 must be the name of one'],
  [{ upstream: { url, contextFields: ['views.sku'] } }, 'upstream.contextFields.0 must be the name of one'],
  [{ cahce: {} }, 'cahce is not a setting'],
  [{ cache: [] }, 'cache must be an object'],
  [{ cache: { ttlSeconds: '300' } }, 'cache.ttlSeconds must be a whole number'],
  [{ cache: { ttlSeconds: -1 } }, 'cache.ttlSeconds must be a whole number'],
  [{ cache: { redisUrl: '127.0.0.1:1' } }, 'cache.redisUrl must look like'],
  [{ cache: { redisUrl: 'redis://:hush@127.0.0.1:1' } }, 'cache.redisUrl must not hold a password'],
  [{ ims: { ...ims, clientSecret: 'hush' } }, 'ims.clientSecret must not be in the configuration'],
  [{ ims: { ...ims, secret: 'hush' } }, 'ims.secret must be { "env"'],
  [{ ims: { ...ims, secret: { env: 'hush!' } } }, 'ims.secret must be { "env"'],
  [{ ims: { ...ims, secret: { env: 'UNSET' } } }, 'ims.secret cannot be read: UNSET is not set'],
  [{ ims: { ...ims, scopes: 'a,b' } }, 'ims.scopes must be a list'],
  [{ ims: { ...ims, method: 'jwt' } }, 'ims.method is not a login method'],
  [{ ims }, 'ims has no secret. Set MAGEMIX_CLIENT_SECRET,'],
  [{ ims: { tokenUrl: url, secret: { env: 'SET' } } }, 'ims.clientId is required'],
  [{ contexts: { 'de-ch': ims } }, 'contexts.de-ch has no secret. Set MAGEMIX_CLIENT_SECRET_DE_CH'],
  [{ contexts: { de: ims, at: { ...ims, storeViews: ['de'] } } }, 'contexts.at.storeViews'],
  [{ contexts: { 'a-b': ims, a_b: ims } }, 'contexts.a-b would both read MAGEMIX_CLIENT_SECRET_A_B'],
  [{ contexts: { de: ims, DE: ims } }, 'contexts.de would both read MAGEMIX_CLIENT_SECRET_DE'],
  [{ events: {} }, 'events.clientId is required'],
  [{ events: { clientId: 'id', keyOrigin: `${url}keys` } }, 'events.keyOrigin must be an origin'],
  [{ events: { clientId: 'id', magento: { url } } }, 'events.magento.token cannot be read'],
  [{ cors: { origins: ['https://*.example'] } }, 'cors.origins.0 must be an origin'],
  [{ hooks: { beforeAll: { composer: './none.js#a' } } }, 'hooks.beforeAll.0.composer names'],
  [{ credentials: { file: 'none.enc' } }, 'credentials.file: '],
])('%j stops start-up', async (settings, message) => {
  const error = await openGateway({ upstream, ...settings }, { env: { SET: 'hush' } }).catch(
    (thrown) => thrown,
  );
  expect(error.name).toBe('ConfigError');
  expect(error.message).toContain(message);
  expect(error.message).not.toContain('hush');
});

test('outside Node, Redis is refused rather than ignored', async () => {
  await expect(createGateway({ upstream, cache: { redisUrl: 'redis://127.0.0.1:1' } })).rejects.toThrow(
    'cache.redisUrl needs Node',
  );
});
