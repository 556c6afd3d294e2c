import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createStorefront } from '../../build/testing/index.ts';
import { makeStore, mixinConfig } from '../support/store.ts';

const FILES = ['A_B/x', 'A_B/y', 'A_B/sub/x', 'A_B/sub/y', 'A_B/x.min', 'A_B/sub/main'];
const MIXINS = ['A_B/m1', 'A_B/m2'];
const FROM = 'A_B/sub/asker';
const NAMES = [...FILES, 'alias', 'dotted.alias', 'folder/x', 'pack'];

const table = <Value>(keys: string[], values: fc.Arbitrary<Value>) =>
  fc.dictionary(fc.constantFrom(...keys), values, { maxKeys: 3, noNullPrototype: true });
const aliases = fc
  .tuple(
    table(['alias', 'dotted.alias', 'A_B/x', 'A_B/y', 'A_B/sub/x'], fc.constantFrom(...FILES)),
    table(['folder'], fc.constantFrom('A_B', 'A_B/sub')),
  )
  .map(([ids, folders]) => ({ ...ids, ...folders }));
const config = fc.record({
  map: table(['*', 'A_B/sub', FROM], aliases),
  paths: aliases,
  // Magento's plugin is blind to packages, and the stand-in is not.
  packages: fc.constantFrom([], process.env.MAGENTO_ROOT ? [{ name: 'pack', location: 'A_B/sub' }] : []),
  config: fc.record({ mixins: table(NAMES, table(MIXINS, fc.constantFrom(true, true, false))) }),
});
const request = fc.oneof(
  fc.tuple(fc.constantFrom(...NAMES), fc.constantFrom(undefined, FROM)),
  fc.tuple(fc.constantFrom('./x', '../y', '../x.min'), fc.constant(FROM)),
);

// With MAGENTO_ROOT this is Magento's own loader. Without, it is RequireJS with our stand-in for the plugin.
test('an id gets the file and the mixins that the loader gives it', { timeout: 300_000 }, async () => {
  const property = fc.property(
    fc.array(config, { minLength: 1, maxLength: 3 }),
    request,
    async (list, [id, from]) => {
      const configs = list.map((each) => `var config = ${JSON.stringify(each)};`);
      const files = Object.fromEntries([
        ...FILES.map((file) => [file, `define(function () { return ['${file}']; });`]),
        ...MIXINS.map((file) => [file, `define(function () { return (log) => log.concat('${file}'); });`]),
        [FROM, `define(['${id}'], (log) => log);`],
      ]);
      const view = makeStore(
        Object.fromEntries([
          ...FILES.map((file) => [`${file.replace('/', '/view/base/web/')}.js`, '']),
          ...configs.map((text, index) => [`C_M${index}/view/base/requirejs-config.js`, text]),
        ]),
      ).view();
      const { file, mixins } = view.resolve(id, from);
      const expected = file && [
        view.idOf(file),
        ...mixins.filter(({ enabled }) => enabled).map((each) => each.id),
      ];

      const page = await createStorefront({ config: configs, files });
      const loaded = await page.load(from ?? id).then(
        (log) => [...log],
        () => undefined,
      );
      page.close();
      expect(expected).toEqual(loaded);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 40, endOnFailure: true });
});

test('plugins, addresses and fallbacks', () => {
  const paths = { cdn: 'https://cdn.invalid/x', backed: ['//cdn.invalid/x', 'A_B/x'], tpl: 'A_B/templates' };
  const view = makeStore({
    'A_B/view/base/requirejs-config.js': mixinConfig({ 'A_B/x': { m: true } }, { paths }),
    'A_B/view/base/web/x.js': '',
    'A_B/view/base/web/templates/a.html': '',
  }).view();
  const found = { file: expect.any(String), isExternal: false };

  expect(view.resolve('text!tpl/a.html')).toMatchObject({
    ...found,
    plugin: 'text',
    path: 'A_B/templates/a.html',
  });
  expect(view.resolve('text!./templates/a.html', 'A_B/x')).toMatchObject(found);
  expect(view.resolve('backed')).toMatchObject({ ...found, mixins: [] });
  expect(view.resolve('mixins!A_B/x').mixins).toHaveLength(1);
  expect(view.resolve('A_B/x.js')).toMatchObject({ file: undefined, isExternal: false, mixins: [] });
  expect(view.resolve('constructor')).toMatchObject({ file: undefined, mixins: [] });
  for (const id of ['cdn', 'exports', 'domReady!', '//cdn.invalid/y.js']) {
    expect(view.resolve(id), id).toMatchObject({ file: undefined, isExternal: true });
  }
});
