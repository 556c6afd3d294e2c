import { expect, test } from 'vitest';
import { ENV, hold, PATIENTLY, setUp } from '../gateway/harness.ts';
import { startRedis } from './server.ts';

const reach = (state, ...instances) =>
  Promise.all(instances.map((each) => expect.poll(each.cacheState, PATIENTLY).toBe(state)));

async function setUpPair() {
  const redis = await startRedis();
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
