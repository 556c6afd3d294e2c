import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import * as fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { createStorefront } from '../../build/testing/index.ts';
import { searchCriteria, toQuery, type Filter } from '../../src/search-criteria/index.ts';
import { makeProject, REPOSITORY } from '../support/project.ts';

/** Reads a query as PHP does, without URLSearchParams, which wrote it. */
function parse(query: string) {
  const root: any = {};
  for (const pair of query.split('&')) {
    const [name, value] = pair.split('=').map((part) => decodeURIComponent(part.replaceAll('+', ' ')));
    const keys = name!.match(/\w+/g)!;
    const last = keys.pop()!;
    const parent = keys.reduce(
      (node, key, n) => (node[key] ??= /^\d/.test(keys[n + 1] ?? last) ? [] : {}),
      root,
    );
    expect(parent[last]).toBeUndefined();
    parent[last] = value;
  }
  return root;
}

const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...'&=+%#[], é') }));
const value = fc.oneof(text, fc.integer());
const filter: fc.Arbitrary<Filter> = fc.oneof(
  fc.record({ field: text, condition: fc.constantFrom('eq', 'like', 'gteq', 'nfinset'), value }),
  fc.record({
    field: text,
    condition: fc.constantFrom('in', 'nin'),
    value: fc.array(
      value.filter((each) => !`${each}`.includes(',')),
      { minLength: 1 },
    ),
  }),
  fc.record({ field: text, condition: fc.constantFrom('null', 'notnull') }),
);

test('any criteria come back from their query unchanged', async () => {
  const criteria = fc.record({
    filterGroups: fc.array(fc.array(filter, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 }),
    sortOrders: fc.array(fc.record({ field: text, direction: fc.constantFrom('ASC', 'DESC') }), {
      minLength: 1,
    }),
    pageSize: fc.integer({ min: 1 }),
  });
  const roundTrip = fc.property(criteria, (given) => {
    const query = toQuery(given);
    expect(query).toMatch(/^[\w%&=+*.-]+$/);
    expect(parse(query).searchCriteria).toEqual({
      filter_groups: given.filterGroups.map((group) => ({
        filters: group.map((each) => ({
          field: each.field,
          condition_type: each.condition,
          value: each.value?.toString(),
        })),
      })),
      sortOrders: given.sortOrders,
      pageSize: `${given.pageSize}`,
    });
  });
  await fc.assert(roundTrip, { seed: 246, numRuns: 300 });
});

test('a builder is unchanged by those made from it', async () => {
  const branching = fc.property(text, value, (field, given) => {
    const base = searchCriteria().where(field, 'eq', given).sortBy(field).select('items');
    const before = `${base}`;
    base.where(field, 'null').sortBy('other').select('total_count').page(1);
    expect(`${base}`).toBe(before);
  });
  await fc.assert(branching, { seed: 246 });
});

test('the builder writes groups, order, pages and fields', () => {
  const query = searchCriteria<'price' | 'sku' | 'new'>()
    .whereAny(['sku', 'in', ['a', 2]], ['new', 'eq', false])
    .between('price', 0, 9.5)
    .sortBy('price')
    .page(6, 2)
    .select({ items: ['id', { images: ['url'] }] }, 'total_count');
  expect(parse(`${query}`)).toEqual({
    searchCriteria: {
      filter_groups: [
        {
          filters: [
            { field: 'sku', value: 'a,2', condition_type: 'in' },
            { field: 'new', value: '0', condition_type: 'eq' },
          ],
        },
        { filters: [{ field: 'price', value: '0', condition_type: 'from' }] },
        { filters: [{ field: 'price', value: '9.5', condition_type: 'to' }] },
      ],
      sortOrders: [{ field: 'price', direction: 'ASC' }],
      pageSize: '6',
      currentPage: '2',
    },
    fields: 'items[id,images[url]],total_count',
  });
  expect(`${searchCriteria()}`).toBe('searchCriteria=');
});

test.each([
  ['has a comma', searchCriteria().where('sku', 'in', ['a,b'])],
  ['list for sku is empty', searchCriteria().where('sku', 'nin', [])],
  ['NaN is not a value', searchCriteria().where('price', 'lt', NaN)],
  ['group is empty', searchCriteria({ filterGroups: [[]] })],
  ['pageSize must be', searchCriteria().page(0)],
  ['currentPage must be', searchCriteria().page(1, 1.5)],
  ["not a field's name", searchCriteria().select('items[id')],
  ['fields is empty', searchCriteria().select({ items: [] })],
])('refuses what Magento would misread: %s', (message, query) => {
  expect(() => `${query}`).toThrow(message);
});

test("the package's export works in Node and in a compiled mixin", async () => {
  const use = `import { searchCriteria } from 'magemix/search-criteria'; const query = String(searchCriteria().page(3));`;
  const project = makeProject({
    'package.json': '{ "type": "module" }',
    'requirejs-config.ts': `export default { module: 'Acme_Find', mixins: [{ source: './src/mixin.ts', target: 'Acme_Shop/js/list' }] };`,
    'src/mixin.ts': `${use} export default (target: object) => ({ ...target, query });`,
    'main.js': `${use} process.stdout.write(query);`,
  });
  mkdirSync(path.join(project, 'node_modules'));
  symlinkSync(REPOSITORY, path.join(project, 'node_modules/magemix'), 'junction');
  const expected = `${searchCriteria().page(3)}`;
  expect(execFileSync(process.execPath, ['main.js'], { cwd: project, encoding: 'utf8' })).toBe(expected);

  const page = await createStorefront({
    store: false,
    project,
    files: { 'Acme_Shop/js/list': 'define({});' },
  });
  onTestFinished(() => page.close());
  expect((await page.load('Acme_Shop/js/list')).query).toBe(expected);
});
