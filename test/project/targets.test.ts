import path from 'node:path';
import { expect, test } from 'vitest';
import { entriesFor, writeBaseline } from '../../build/check/baseline.ts';
import { checkStore } from '../../build/check/index.ts';
import { openStore } from '../../build/store/index.ts';
import { createStorefront } from '../../build/testing/index.ts';
import { build, config, errorsOf, open } from '../compile/support.ts';
import { configIn } from '../config/projects.ts';
import { buildProject, makeProject, writeFiles } from '../support/project.ts';
import { mixinConfig } from '../support/store.ts';
import { CART, makeShop, mixin } from '../types/shop.ts';

const SOURCE = './src/mixin.ts';
const ID = 'Acme_Test/js/mixin';
const [ONE, TWO] = ['A_B/js/one', 'C_D/js/two'];
const onBoth = `import { objectMixin } from 'magemix';
const SECOND = '${TWO}';
export default objectMixin(['${ONE}', SECOND], { after: { name: (name: string) => name + '!' } });`;
const plain = 'export default (target: any) => ({ name: () => target.name() + "!" });';
const mixinsIn = (tree: Record<string, string>, area = 'frontend') =>
  configIn(tree[`view/${area}/requirejs-config.js`]!).config.mixins;

test.each([
  ['in the helper call', onBoth, {}],
  ['in the entry', plain, { target: [ONE, TWO] }],
])('one mixin goes on several targets, listed %s', async (_, source, entry) => {
  const { out, tree } = await build({
    ...config({ mixins: [{ source: SOURCE, ...entry }] }),
    'src/mixin.ts': source,
  });
  expect(mixinsIn(tree)).toEqual({ [ONE]: { [ID]: true }, [TWO]: { [ID]: true } });
  const files = { [ONE]: 'define({ name: () => "one" })', [TWO]: 'define({ name: () => "two" })' };
  const page = await open(out, { files });
  expect([(await page.load(ONE)).name(), (await page.load(TWO)).name()]).toEqual(['one!', 'two!']);
});

test("an entry may pick some of the helper's targets, and no others", async () => {
  const mixins = [
    { source: SOURCE, target: ONE },
    { source: SOURCE, target: TWO, area: 'adminhtml' },
  ];
  const { tree } = await build({ ...config({ mixins }), 'src/mixin.ts': onBoth });
  expect([mixinsIn(tree), mixinsIn(tree, 'adminhtml')]).toEqual([
    { [ONE]: { [ID]: true } },
    { [TWO]: { [ID]: true } },
  ]);

  const wrong = config({ mixins: [{ source: SOURCE, target: [ONE, 'E_F/js/three'] }] });
  expect(await errorsOf({ ...wrong, 'src/mixin.ts': onBoth })).toMatchObject([
    { message: expect.stringContaining('says "E_F/js/three"') },
  ]);
});

test('each of several targets is checked, at its own place', async () => {
  const source = onBoth.replace('SECOND]', "\n'catalogAddToCart']");
  const errors = await errorsOf({ ...config({ mixins: [{ source: SOURCE }] }), 'src/mixin.ts': source });
  expect(errors).toMatchObject([{ line: 4, message: expect.stringContaining('is an alias') }]);
});

test('an order among own mixins holds on the targets that they share', async () => {
  const mixins = [
    { source: SOURCE, appliedAfter: ['Acme_Test/js/other'] },
    { source: './src/other.ts', target: TWO },
  ];
  const { tree } = await build({ ...config({ mixins }), 'src/mixin.ts': onBoth, 'src/other.ts': plain });
  expect(Object.values<object>(mixinsIn(tree)).map(Object.keys)).toEqual([[ID], ['Acme_Test/js/other', ID]]);
});

test('an optional mixin may lack its target and imports in a store, and is checked where it has them', async () => {
  const store = makeShop();
  const files = (source: string, optional: boolean) => ({
    ...config({ mixins: [{ source: SOURCE, optional }] }),
    'src/mixin.ts': source,
  });
  const absent = mixin(
    'objectMixin',
    'Other_Gone/js/x',
    '{ add: { y } }',
    "import y from 'Other_Gone/js/y';",
  );
  expect((await build(files(absent, true), { store })).warnings).toEqual([]);
  await expect(build(files(absent, false), { store })).rejects.toThrow('not installed');
  await expect(
    build(files(mixin('objectMixin', 'Shop_Core/js/crat', '{}'), true), { store }),
  ).rejects.toThrow('no file');
  const misspelt = mixin('objectMixin', CART, '{ after: { addItme() {} } }');
  await expect(build(files(misspelt, true), { store })).rejects.toThrow('addItme');
});

test.each(['catalogAddToCart', 'A_B/js/one.js'])(
  'an optional target that can never match, %s, is a warning',
  async (target) => {
    const { warnings } = await build(config({ mixins: [{ id: ID, target, optional: true }] }));
    expect(warnings).toMatchObject([{ message: expect.stringContaining('would never be applied') }]);
  },
);

test('an id in the configuration places a source, and its importers follow', async () => {
  const { tree } = await build({
    ...config({
      mixins: [{ source: SOURCE, id: 'Acme_Test/legacy/fix', target: ONE }],
      widgets: { badge: { source: './src/badge.ts', id: 'Acme_Test/badge' } },
      sourcemap: false,
    }),
    'src/mixin.ts': `import './badge'; ${plain}`,
    'src/badge.ts': 'export default () => {};',
  });
  expect(tree['view/frontend/web/legacy/fix.js']).toContain('define(["Acme_Test/badge"]');
  expect(Object.keys(tree).filter((name) => name.includes('/web/'))).toHaveLength(2);
  expect(configIn(tree['view/frontend/requirejs-config.js']!)).toEqual({
    map: { '*': { badge: 'Acme_Test/badge' } },
    config: { mixins: { [ONE]: { 'Acme_Test/legacy/fix': true } } },
  });
});

test('one id has its own code in each area, but not two in one', async () => {
  const files = (area: string) => ({
    ...config({
      entries: [
        { source: './src/shop.ts', id: ID },
        { source: './src/admin.ts', id: ID, area },
      ],
    }),
    'src/shop.ts': 'export default "shop";',
    'src/admin.ts': 'export { default } from "./part";',
    'src/part.ts': 'export default "admin";',
  });
  const { dir, tree } = await build(files('adminhtml'), { store: makeShop() });
  expect(Object.keys(tree).filter((name) => name.endsWith('part.js'))).toEqual([
    'view/adminhtml/web/js/part.js',
  ]);
  for (const [area, value] of [
    ['frontend', 'shop'],
    ['adminhtml', 'admin'],
  ] as const) {
    const page = await createStorefront({ project: dir, area, store: '' });
    expect(await page.load(ID)).toBe(value);
    page.close();
  }
  expect(await errorsOf(files('frontend'))).toMatchObject([
    { message: expect.stringContaining('would both become') },
  ]);
});

test("a baseline of the hand-written module's faults makes them warnings in the built one", async () => {
  const store = makeShop({
    'lib/web/mage/url.js': 'define({});',
    'Acme_Test/view/frontend/requirejs-config.js': mixinConfig({
      [CART]: { [ID]: true },
      'Shop_Core/js/gone': { [ID]: true },
    }),
    'Acme_Test/view/frontend/web/js/mixin.js':
      "define(['mage/nope'], function () { return function (cart) { return cart; }; });",
  });
  const dir = makeProject({
    ...config({ mixins: [{ source: SOURCE, target: [CART, 'Shop_Core/js/gone'] }] }),
    'src/mixin.ts': "import 'mage/nope';\nexport default (cart: any) => cart;",
  });
  await expect(buildProject(dir, { store })).rejects.toThrow('mage/nope');

  const view = openStore(store).view();
  writeBaseline(path.join(dir, 'magemix-baseline.json'), entriesFor([{ view, findings: checkStore(view) }]));
  const { warnings } = await buildProject(dir, { store });
  expect(warnings.map(({ code, severity, file }) => [code, severity, path.basename(file!)])).toEqual([
    ['target-missing', 'warning', 'requirejs-config.ts'],
    ['dependency-missing', 'warning', 'mixin.ts'],
  ]);

  writeFiles(dir, {
    'src/mixin.ts': "import 'mage/nope';\nimport 'mage/new';\nexport default (cart: any) => cart;",
  });
  await expect(buildProject(dir, { store })).rejects.toMatchObject({ problems: [{ line: 2 }] });
  writeFiles(dir, { 'magemix-baseline.json': '{' });
  await expect(buildProject(dir, { store })).rejects.toThrow('is not valid JSON');
});
