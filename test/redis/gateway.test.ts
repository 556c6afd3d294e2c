import { once } from 'node:events';
import { connect } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ENV, hold, PATIENTLY, setUp } from '../gateway/harness.ts';
import { startRedis } from './server.ts';

const reach = (state, ...instances) =>
  Promise.all(instances.map((each) => expect.poll(each.cacheState, PATIENTLY).toBe(state)));

const redisEvents = ({ logs }) =>
  logs.map(({ event }) => event).filter((event) => event.startsWith('redis-'));

async function setUpPair(...args) {
  const redis = await startRedis(...args);
  const settings = { cache: { redisUrl: redis.url } };
  const one = await setUp(settings);
  const { upstream } = one;
  const addInstance = () => setUp(settings, { upstream });
  const other = await addInstance();
  await reach('up', one, other);
  return { redis, one, other, upstream, addInstance };
}

test('instances share entries, and an event sent to one flushes both', async () => {
  const { redis, one, other, upstream, addInstance } = await setUpPair();
  const [tent, mug] = [await one.ask({ sku: 'A Tent' }), await one.ask({ sku: 'MUG' })];
  expect(await other.ask({ sku: 'A Tent' })).toEqual(tent);

  expect((await one.announce('a tent')).status).toBe(200);
  const fresh = await other.ask({ sku: 'A Tent' });
  expect(fresh).not.toEqual(tent);
  expect(await one.ask({ sku: 'A Tent' })).toEqual(fresh);
  expect(await (await addInstance()).ask({ sku: 'MUG' })).toEqual(mug);
  expect(upstream.calls).toHaveLength(3);

  const [key] = await redis.call('KEYS', 'magemix:reply:*');
  expect(await redis.call('TTL', key)).toBeGreaterThan(0);
});

test('identical misses share one call', async () => {
  const { one, upstream } = await setUpPair();
  await Promise.all(Array.from({ length: 100 }, () => one.ask()));
  expect(upstream.calls).toHaveLength(1);
});

test("a flush on one instance beats the other's late write", async () => {
  const { one, other, upstream } = await setUpPair();
  const release = hold(upstream);
  const early = one.ask();
  await expect.poll(() => upstream.calls, PATIENTLY).toHaveLength(1);
  await other.announce('BAG');
  release();
  await early;
  expect((await other.ask()).recommendations).toContain('call-2');
});

test('both answer while Redis is killed, and share again once it restarts', async () => {
  const { redis, one, other } = await setUpPair();
  const stale = await one.ask();
  await redis.call('SAVE');
  await redis.kill();
  for (const instance of [one, other]) expect((await instance.ask()).recommendations).toContain('BAG');
  expect((await one.announce('TENT')).status).toBe(503);
  await reach('down', one, other);

  await redis.start();
  await reach('up', one, other);
  const fresh = await other.ask();
  expect(fresh).not.toEqual(stale);
  expect(await one.ask()).toEqual(fresh);
  await other.announce('TENT');
  expect(await one.ask()).not.toEqual(fresh);
});

test('both answer while Redis hangs, and the missed flush is made up for', async () => {
  const { redis, one, other } = await setUpPair();
  const stale = await one.ask();
  redis.signal('SIGSTOP');
  for (const instance of [one, other]) expect((await instance.ask()).recommendations).toContain('BAG');
  expect((await one.announce('TENT')).status).toBe(503);

  redis.signal('SIGCONT');
  await reach('up', one, other);
  expect(await other.ask()).not.toEqual(stale);
});

test('a new instance does not trust a snapshot from before a flush', async () => {
  const { redis, one, other, addInstance } = await setUpPair();
  const stale = await one.ask();
  await redis.call('SAVE');
  await one.announce('TENT');
  await Promise.all([one.gateway.close(), other.gateway.close()]);
  await redis.kill();
  await redis.start();
  expect(await (await addInstance()).ask()).not.toEqual(stale);
});

test('eviction of the record of flushes does not bring entries back', async () => {
  const { redis, one } = await setUpPair();
  const stale = await one.ask();
  await one.announce('TENT');
  await redis.call('DEL', 'magemix:flushes');
  await one.ask({ sku: 'MUG' });
  expect(await one.ask()).not.toEqual(stale);
});

test('starts while Redis is down', async () => {
  const { redis, addInstance } = await setUpPair();
  await redis.kill();
  const late = await addInstance();
  expect((await late.ask()).recommendations).toContain('BAG');
  await redis.start();
  await reach('up', late);
});

test('takes the password from the environment, and logs no wrong one', async () => {
  const password = 'hush@/:%41#';
  const settings = { cache: { redisUrl: (await startRedis('--requirepass', password)).url } };
  await reach('up', await setUp(settings, { env: { ...ENV, MAGEMIX_REDIS_PASSWORD: password } }));

  const wrong = await setUp(settings, { env: { ...ENV, MAGEMIX_REDIS_PASSWORD: 'hush' } });
  expect((await wrong.ask()).recommendations).toContain('BAG');
  expect(wrong.logs).toContainEqual({ level: 'error', event: 'redis-down', reason: 'WRONGPASS' });
});

/** Resolves when Redis has dropped a new connection for being idle. */
async function outlastTimeout(redis) {
  const socket = connect(new URL(redis.url).port, '127.0.0.1').resume();
  onTestFinished(() => void socket.destroy());
  await once(socket, 'close');
}

/** Resolves when the instances have tried to resume a few more times. Each try starts with SELECT. */
async function outlastRetries(redis) {
  const tries = async () => {
    const stats = await redis.call('INFO', 'commandstats');
    return Number(/cmdstat_select:calls=(\d+)/.exec(stats)?.[1] ?? 0);
  };
  const before = await tries();
  await expect.poll(tries, PATIENTLY).toBeGreaterThan(before + 2);
}

describe('a lost connection', () => {
  test.each([
    ['allows', []],
    ['forbids', ['--rename-command', 'INFO', 'HIDDEN']],
  ])('is avoided under a server timeout, where the server %s INFO', async (_, args) => {
    const { redis, one, other } = await setUpPair('--timeout', '1', ...args);
    const kept = await one.ask();
    await outlastTimeout(redis);
    await outlastTimeout(redis);
    await reach('up', one, other);
    expect(await other.ask()).toEqual(kept);
    expect([one, other].flatMap(redisEvents)).toEqual([]);
  });

  test('flushes nothing if no event was missed', async () => {
    const { redis, one, other } = await setUpPair();
    const kept = await one.ask();
    await redis.call('CLIENT', 'KILL', 'TYPE', 'normal');
    for (const each of [one, other])
      await expect.poll(() => redisEvents(each), PATIENTLY).toContain('redis-up');
    expect(await other.ask()).toEqual(kept);
  });

  test('to a server that restarts flushes its snapshot, even if no event was missed', async () => {
    const { redis, one, other } = await setUpPair();
    const stale = await one.ask();
    await redis.call('SAVE');
    await one.announce('TENT');
    await redis.kill();
    await reach('down', one, other);
    await redis.start();
    await reach('up', one, other);
    expect(await other.ask()).not.toEqual(stale);
  });
});

describe('a full Redis under noeviction', () => {
  const setLimit = (redis, bytes) => redis.call('CONFIG', 'SET', 'maxmemory', bytes);

  test('is still read, takes events, stays up, and caches again when there is room', async () => {
    const { redis, one, other } = await setUpPair('--maxmemory-policy', 'noeviction');
    const stale = await one.ask();
    await setLimit(redis, 1);
    expect(await other.ask()).toEqual(stale);

    for (let round = 0; round < 10; round++) {
      expect((await one.announce('TENT')).status).toBe(200);
      for (const each of [one, other]) expect(await each.ask()).not.toEqual(stale);
    }
    expect([one, other].map(redisEvents)).toEqual([['redis-full'], ['redis-full']]);

    await setLimit(redis, 0);
    const fresh = await one.ask();
    expect(fresh).not.toEqual(stale);
    expect(await other.ask()).toEqual(fresh);
  });

  test('does not let a request after an event share a call from before it', async () => {
    const { redis, one, upstream } = await setUpPair();
    await setLimit(redis, 1);
    await one.announce('MUG');
    const release = hold(upstream);
    const early = one.ask();
    await expect.poll(() => upstream.calls, PATIENTLY).toHaveLength(1);
    await one.announce('TENT');
    const late = one.ask();
    await expect.poll(() => upstream.calls, PATIENTLY).toHaveLength(2);
    release();
    expect(await late).not.toEqual(await early);
  });
});

describe('a database number', () => {
  const keyspace = async (redis) => (await redis.call('INFO', 'keyspace')).match(/^db\d+:keys=\d+/gm);

  test('is used, also after a lost connection', async () => {
    const redis = await startRedis();
    const one = await setUp({ cache: { redisUrl: `${redis.url}/3` } });
    await one.ask();
    await redis.call('CLIENT', 'KILL', 'TYPE', 'normal');
    await expect.poll(() => redisEvents(one), PATIENTLY).toContain('redis-up');
    await one.ask({ sku: 'MUG' });
    expect(await keyspace(redis)).toEqual(['db3:keys=3']);
  });

  test.each(['up', 'down'])(
    'that does not exist is named, and database 0 is left alone (Redis starts %s)',
    async (state) => {
      const redis = await startRedis('--databases', '4');
      await redis.call('HSET', 'magemix:flushes', 'epoch', 'of-another-gateway');
      await redis.call('SAVE');
      if (state === 'down') await redis.kill();
      const one = await setUp({ cache: { redisUrl: `${redis.url}/4` } });
      if (state === 'down') await redis.start();

      await outlastRetries(redis);
      expect(await one.cacheState()).toBe('down');
      expect((await one.ask()).recommendations).toContain('BAG');
      expect((await one.announce('TENT')).status).toBe(503);
      await outlastRetries(redis);
      expect(await keyspace(redis)).toEqual(['db0:keys=1']);
      expect(redisEvents(one)).not.toContain('redis-up');
      expect(
        one.logs.filter(({ event, reason }) => event === 'redis-down' && /database number/.test(reason)),
      ).toHaveLength(1);
    },
  );
});

test.each([
  [
    'a replica',
    ['CONFIG', 'SET', 'min-replicas-to-write', '1'],
    ['CONFIG', 'SET', 'min-replicas-to-write', '0'],
  ],
  [
    'leave to run scripts',
    ['ACL', 'SETUSER', 'default', '-@scripting'],
    ['ACL', 'SETUSER', 'default', '+@all'],
  ],
  ['leave to SET', ['ACL', 'SETUSER', 'default', '-set'], ['ACL', 'SETUSER', 'default', '+@all']],
])('a Redis that answers but lacks %s stays down until that is mended', async (_, fault, cure) => {
  const redis = await startRedis();
  const one = await setUp({ cache: { redisUrl: `${redis.url}/1` } });
  await redis.call(...fault);
  await one.ask();
  await outlastRetries(redis);
  expect(redisEvents(one)).toEqual(['redis-down']);

  await redis.call(...cure);
  await reach('up', one);
  expect(await one.ask()).toEqual(await one.ask());
});
