import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { listsOf, publish } from '../../build/learn/publish.ts';
import { keyOf, shardOf } from '../../src/bought/format.ts';
import { magemix } from '../support/cli.ts';
import { makeFolder } from '../support/folders.ts';
import { fileWith } from './support.ts';

const csv = (...skus: string[]) =>
  fileWith(
    `order_id,sku\n${[1, 2, 3, 4, 5].flatMap((order) => skus.map((sku) => `${order},${sku}`)).join('\n')}`,
  );
const json = (...parts: string[]) => JSON.parse(readFileSync(path.join(...parts), 'utf8'));

/** As the widget looks a product up. */
function lookUp(folder: string, sku: string, { generation, shards } = json(folder, 'index.json')) {
  return json(folder, generation, `${shardOf(sku, shards)}.json`)[keyOf(sku)];
}

test('writes the files, and prints the score beside that of best sellers', async () => {
  const out = makeFolder('learn-');
  const { status, stdout } = await magemix('learn', '--orders', csv('Tea', 'Mug'), '--out', out);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /Learnt from 5 orders[^]*Bought together +1.000\n +Best sellers +1.000\nThese are too few/,
  );
  expect(json(out, 'index.json')).toEqual({
    version: 1,
    generation: expect.any(String),
    shards: 1,
    popular: ['Mug', 'Tea'],
  });
  expect(lookUp(out, 'TEA')).toEqual(['Mug']);
});

test.each([
  [[], ['Cup', 'Mug', 'Pot', 'Tea']],
  [['--store-id', '2'], ['Mug']],
  [
    ['--store-id', '1,12'],
    ['Pot', 'Tea'],
  ],
])('with %j, learns the best sellers %j', async (args, skus) => {
  const lines = ['Tea,1', 'Mug,2', 'Pot,12', 'Cup,NULL'];
  const rows = Array.from({ length: 20 }, (_, order) => `${order},${lines[order % 4]}`);
  const file = fileWith(`order_id,sku,Store ID\n${rows.join('\n')}`);
  const { stdout } = await magemix('learn', '--json', '--orders', file, ...args);
  expect(JSON.parse(stdout).popular.toSorted()).toEqual(skus);
});

test.each([
  ['order_id,sku\n1,Tea', 'no column store_id'],
  ['order_id,sku,store_id\n1,Tea,English', '"English" is not a store id'],
  ['order_id,sku,store_id\n1,Tea,1', 'no orders with the store id 2'],
])('--store-id refuses %j', async (text, words) => {
  expect(await magemix('learn', '--json', '--orders', fileWith(text), '--store-id', '2')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(words),
  });
});

test('--json prints the lists alone, and writes nothing', async () => {
  const { stdout, stderr } = await magemix('learn', '--orders', csv('a', 'b'), '--json');
  expect(JSON.parse(stdout)).toEqual({ popular: ['a', 'b'], products: { a: ['b'], b: ['a'] } });
  expect(stderr).not.toContain('Wrote');
});

test('keeps the previous generation for a cached index, and removes only its own older ones', () => {
  const out = makeFolder('learn-');
  const foreign = path.join(out, 'a'.repeat(16));
  mkdirSync(foreign);
  writeFileSync(path.join(foreign, 'photo.png'), '');
  const [first, second] = ['one', 'two', 'three', 'three'].map((name, run) => {
    publish({ popular: [], products: { tea: [name] } }, out);
    const index = json(out, 'index.json');
    utimesSync(path.join(out, index.generation), 2e9 + run, 2e9 + run);
    return index;
  });
  expect([lookUp(out, 'tea'), lookUp(out, 'tea', second)]).toEqual([['three'], ['two']]);
  expect([existsSync(path.join(out, first.generation)), existsSync(foreign)]).toEqual([false, true]);
});

test('the index and any shard are under 10 kB together, with long SKUs too', () => {
  const skus = Array.from({ length: 300 }, (_, index) => `${'é'.repeat(60)}${index}`);
  const list = [...skus.keys()].slice(0, 24);
  const lists = listsOf({ popular: list, related: skus.map(() => list) }, skus);
  const out = makeFolder('learn-');
  publish(lists, out);
  const shards = path.join(out, json(out, 'index.json').generation);
  const largest = Math.max(...readdirSync(shards).map((name) => statSync(path.join(shards, name)).size));
  expect(largest + statSync(path.join(out, 'index.json')).size).toBeLessThan(10_000);
  expect(skus.map((sku) => lookUp(out, sku).length)).toEqual(skus.map(() => 12));
});

test("no orders, or someone else's index, leave the folder as it is", async () => {
  const out = makeFolder('learn-');
  expect(await magemix('learn', '--orders', fileWith('order_id,sku\n'), '--out', out)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no orders'),
  });
  expect(readdirSync(out)).toEqual([]);
  writeFileSync(path.join(out, 'index.json'), '{"mine":1}');
  expect(await magemix('learn', '--orders', csv('a', 'b'), '--out', out)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is not an index'),
  });
  expect(json(out, 'index.json')).toEqual({ mine: 1 });
});

test.each([
  [[], 'Give either'],
  [['--orders', 'a.csv', '--url', 'http://127.0.0.1'], 'Give either'],
  [['--orders', 'absent.csv'], 'does not exist'],
  [['--orders', 'a.csv', '--dates', 'us'], '--dates takes'],
  [['--orders', 'a.csv', '--store-id', 'default'], '--store-id takes'],
  [['--orders', 'a.csv', '--store-id', '1,'], '--store-id takes'],
  [['--url', 'shop'], "the store's address"],
])('refuses %j', async (args, words) => {
  expect(await magemix('learn', '--json', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(words),
  });
});
