import { rmSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openStore } from '../../build/store/index.ts';
import { createStorefront } from '../../build/testing/index.ts';
import { build, errorsOf, npm } from '../compile/support.ts';
import { configIn } from '../config/projects.ts';
import { buildProject, writeFiles } from '../support/project.ts';
import { mixinConfig } from '../support/store.ts';
import { CART, cartMixin, makeShop, mixin } from '../types/shop.ts';

const THEMES = { themes: { 'frontend/Shop/base': undefined, 'frontend/Shop/other': undefined } };
const theme = (settings: object = {}) => ({
  'requirejs-config.ts': `export default ${JSON.stringify({ theme: 'frontend/Acme/shop', parent: 'Shop/base', sourcemap: false, ...settings })};`,
});
const FILES = {
  ...theme({ mixins: [{ source: './src/mixins/a.ts' }], entries: ['./src/Shop_Core/js/cart.ts'] }),
  'src/mixins/a.ts': mixin('objectMixin', CART, '{ after: { label: (name: string) => `${name}, mixed` } }'),
  'src/Shop_Core/js/cart.ts': 'import { NAME } from "../../names"; export default { label: () => NAME };',
  'src/names.ts': 'export const NAME = "themed";',
};

test('a theme builds in place in a store, with a mixin and an override', async () => {
  const store = makeShop({}, THEMES);
  const dir = path.join(store, 'app/design/frontend/Acme/shop');
  writeFiles(dir, FILES);
  const result = await buildProject(dir, { store });
  expect(result).toMatchObject({ warnings: [], store: { themes: ['Acme/shop'] } });
  expect(result.files).toEqual(
    expect.arrayContaining([
      'requirejs-config.js',
      'composer.json',
      'web/js/mixins/a.js',
      'web/js/names.js',
      'Shop_Core/web/js/cart.js',
    ]),
  );
  const view = openStore(store).view({ theme: 'Acme/shop' });
  expect(view.themeChain.map(({ name }) => name)).toEqual(['Shop/base', 'Acme/shop']);
  expect(view.resolve(CART)).toMatchObject({
    file: path.join(dir, 'Shop_Core/web/js/cart.js'),
    mixins: [{ id: 'js/mixins/a' }],
  });

  // The override that is still on disk has the method, and Shop_Core's own file does not.
  writeFiles(dir, theme({ mixins: [{ source: './src/mixins/a.ts' }] }));
  await expect(buildProject(dir, { store })).rejects.toThrow('"label"');
  writeFiles(dir, theme());
  expect((await buildProject(dir, { store })).removed).toContain('requirejs-config.js');
});

test('a theme runs in the test storefront, under itself', async () => {
  const { dir } = await build(FILES);
  const page = await createStorefront({ project: dir, store: makeShop({}, THEMES) });
  onTestFinished(() => page.close());
  expect((await page.load(CART)).label()).toBe('themed, mixed');
});

test("hand-written configuration in a theme's module folders is merged first, and checked where it is", async () => {
  const store = makeShop(
    { ...cartMixin('Other_Fix', 'extra'), 'lib/web/mage/url.js': 'define({});' },
    THEMES,
  );
  const files = {
    ...theme({
      mixins: [{ source: './src/a.ts', appliedAfter: ['js/old'], replaces: ['Other_Fix/js/mixin'] }],
    }),
    'src/a.ts': mixin('objectMixin', CART, '{ after: { old() {} } }'),
    'module/Shop_Core/requirejs-config.js': mixinConfig({ [CART]: { 'js/old': true } }),
    'module/web/js/old.js':
      'define([], function () { return function (cart) { cart.old = function () {}; return cart; }; });',
  };
  const { dir, out, warnings } = await build(files, { store });
  expect(warnings).toEqual([]);
  rmSync(path.join(dir, 'module/web/js/old.js'));
  const file = path.join(dir, 'module/Shop_Core/requirejs-config.js');
  await expect(buildProject(dir, { out, store })).rejects.toMatchObject({
    problems: expect.arrayContaining([expect.objectContaining({ file })]),
  });
});

test('a theme imports its hand-written files by id, and keeps its npm code apart from its parent’s', async () => {
  const { tree } = await build({
    ...theme({ theme: 'adminhtml/Acme/desk', widgets: { a: './src/a.ts' }, deps: ['js/b'] }),
    ...npm('tiny', { 'index.js': 'export default 1;' }),
    'src/a.ts': 'import "../web/js/c.js"; import "../Shop_Core/web/js/d.js"; export { default } from "tiny";',
    'src/b.ts': 'export default 1;',
    'web/js/c.js': 'define({});',
    'Shop_Core/web/js/d.js': 'define({});',
  });
  expect(tree['web/js/a.js']).toMatch(/"js\/vendor\/Acme-desk\/tiny",\s*"js\/c",\s*"Shop_Core\/js\/d"/);
  expect(Object.keys(tree)).toEqual(
    expect.arrayContaining(['web/js/b.js', 'web/js/vendor/Acme-desk/tiny.js']),
  );
  expect(configIn(tree['requirejs-config.js']!)).toEqual({ map: { '*': { a: 'js/a' } }, deps: ['js/b'] });
  expect(tree['registration.php']).toContain("THEME, 'adminhtml/Acme/desk'");
});

test("the user's own theme.xml is kept", async () => {
  const own = '<theme><title>Mine</title><parent>Shop/base</parent></theme>';
  expect((await build({ ...theme(), 'module/theme.xml': own })).tree['theme.xml']).toBe(own);
});

test.each([
  [theme({ theme: 'Acme/shop' }), 'is not a theme path'],
  [theme({ theme: "frontend/Acme/o'shop" }), 'is not a theme path'],
  [theme({ parent: 'frontend/Magento/luma' }), 'is not a theme name'],
  [theme({ parent: 'Acme/shop' }), 'is this theme itself'],
  [theme({ sequence: ['A_B'] }), 'sequence is not a known key'],
  [theme({ mixins: [{ id: 'js/a', target: CART, area: 'base' }] }), 'this is a theme for frontend'],
  [
    { ...theme(), 'module/theme.xml': '<theme><parent>Magento/blank</parent></theme>' },
    'names Magento/blank',
  ],
])('a faulty theme is refused (%#)', async (files, message) => {
  expect(await errorsOf(files)).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test('a parent that the store lacks fails the build', async () => {
  await expect(build(theme(), { store: makeShop() })).rejects.toThrow('Shop/base is not in the store');
});
