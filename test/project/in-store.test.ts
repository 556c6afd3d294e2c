import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { Builder, type BuildOptions } from '../../build/project/builder.ts';
import { chooseStore } from '../../build/project/choose-store.ts';
import { summarise } from '../../build/project/summary.ts';
import { BuildError } from '../../build/shared/errors.ts';
import { config, type Files } from '../compile/support.ts';
import { buildProject, makeProject, writeFiles } from '../support/project.ts';
import { mixinConfig } from '../support/store.ts';
import { CART, cartMixin, makeShop, mixin } from '../types/shop.ts';

const SOURCE = './src/mixin.ts';
const THEME = { themes: { 'frontend/Shop/dark': undefined } };
const THEME_MIXIN = {
  'app/design/frontend/Shop/dark/requirejs-config.js': mixinConfig({ [CART]: { 'js/themed': true } }),
  'app/design/frontend/Shop/dark/web/js/themed.js':
    'define([], function () { return function (cart) { return cart; }; });',
};

const onCart = (definition = '{}', imports = ''): string => mixin('objectMixin', CART, definition, imports);
const project = (source: string, entry: object = {}, settings: object = {}): Files => ({
  ...config({ mixins: [{ source: SOURCE, ...entry }], ...settings }),
  'src/mixin.ts': source,
});

/** Each error as `file:line message fix`. A failed build must have written nothing. */
async function errorsOf(files: Files, store = makeShop(), options: BuildOptions = {}): Promise<string[]> {
  const dir = makeProject(files);
  const out = path.join(dir, 'out');
  try {
    await buildProject(dir, { out, store, ...options });
    return [];
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    if (existsSync(out)) throw new Error('The failed build wrote files.', { cause: error });
    return error.problems.map(
      ({ file, line, message, fix }) => `${path.basename(file!)}:${line} ${message} ${fix}`,
    );
  }
}

const one = (pattern: RegExp) => [expect.stringMatching(pattern)];

afterEach(() => void vi.unstubAllEnvs());

test.each([
  [
    mixin('objectMixin', 'Shop_Core/js/crat', '{}'),
    /^mixin.ts:2 .*no file for its target.*mean "Shop_Core\/js\/cart"/,
  ],
  [
    mixin('objectMixin', 'Other_Gone/js/x', '{}'),
    /^mixin.ts:2 .*Other_Gone, which is not installed. Install that module/,
  ],
  [mixin('objectMixin', 'shopCart', '{}'), /^mixin.ts:2 .*alias.*Use the key "Shop_Core\/js\/cart"/],
  [
    onCart('{ after: {\nsubmit() {},\naddItme() {} } }'),
    /^mixin.ts:5 .*hooks "addItme", but.*mean "addItem"/,
  ],
  [onCart('{ after: { limit() {} } }'), /^mixin.ts:3 .*not a function/],
  [onCart('{ add: { submit() {} } }'), /^mixin.ts:3 .*adds "submit", which .* has already/],
  [onCart('{ add: { limit() {} } }'), /^mixin.ts:3 .*adds "limit", which .* has already/],
  [mixin('widgetMixin', CART, '{}'), /^mixin.ts:2 .*Use objectMixin/],
  [mixin('componentMixin', 'Shop_Core/js/zoom', '{}'), /Use widgetMixin/],
  [mixin('functionMixin', 'Shop_Core/js/fee', '{}'), /Use componentMixin/],
  [mixin('widgetMixin', 'Shop_Core/js/zoom', "{ export: 'zoom' }"), /single widget/],
  [
    mixin('widgetMixin', 'Shop_Core/js/zoom', '{ after: { lens() {} } }'),
    /^mixin.ts:3 .*set on each instance/,
  ],
  [onCart('{}', "import 'Other_Gone/js/x';"), /^mixin.ts:1 .*Other_Gone, which is not installed/],
  [onCart('{}', "import 'Shop_Core/js/zom';"), /^mixin.ts:1 .*mean "Shop_Core\/js\/zoom"/],
  [onCart('{}', "import 'text!Shop_Core/template/none.html';"), /^mixin.ts:1 .*has no file/],
  [onCart("{ after: { submit: () => import('Shop_Core/js/none') } }"), /^mixin.ts:3 .*has no file/],
])('fails at the line in the source: %#', async (source, pattern) => {
  expect(await errorsOf(project(source))).toEqual(one(pattern));
});

test('finds the line in a minified build without source maps', async () => {
  const files = project(onCart('{ after: {\naddItme() {} } }'), {}, { minify: true, sourcemap: false });
  expect(await errorsOf(files)).toEqual(one(/^mixin.ts:4 /));
});

test.each([
  ['{ after }', "import { after } from './hooks';"],
  ['{ after: { ...all.after } }', "import * as all from './hooks';"],
  ['whole', "import whole from './whole';"],
])('sees hooks that are imported: %s', async (definition, imports) => {
  const files = {
    ...project(onCart(definition, imports)),
    'src/hooks.ts': 'export const after = { submit() {}, addItme() {} };',
    'src/whole.ts': "import { after } from './hooks'; export default { after };",
  };
  expect(await errorsOf(files)).toEqual(one(/^mixin.ts:[23] .*hooks "addItme", but/));
});

test('a plain mixin is checked too', async () => {
  const source = 'export default (cart: any) =>\n  cart.extend({});';
  expect(await errorsOf(project(source, { target: CART }))).toEqual(one(/^mixin.ts:\d /));
});

test("finds a cycle through the store's modules", async () => {
  const store = makeShop({ 'Shop_Core/view/base/web/js/totals.js': `define(['${CART}'], function () {});` });
  const errors = await errorsOf(project(onCart('{}', "import 'Shop_Core/js/totals';")), store);
  expect(errors).toEqual(one(/^mixin.ts:1 .*never loads.*js\/totals/));
});

test("finds a cycle of plain imports through the store's modules", async () => {
  const store = makeShop({
    'Shop_Core/view/base/web/js/totals.js': "define(['Acme_Test/js/part'], function () {});",
  });
  const files = {
    ...project(onCart('{}', "import './part';")),
    'src/part.ts': "\nimport 'Shop_Core/js/totals';",
  };
  expect(await errorsOf(files, store)).toEqual(one(/^part.ts:2 .*import each other.*js\/totals/));
});

test('every rule of the checker judges the draft', async () => {
  const source = 'export default (cart: any) => {\n  cart.limit = 9;\n};';
  expect(await errorsOf(project(source, { target: CART }))).toEqual(one(/^mixin.ts:\d .*returns nothing/));
});

test('an id without a module must exist, unless it is listed as external', async () => {
  const store = makeShop({ 'lib/web/mage/url.js': 'define({});' });
  expect(await errorsOf(project(onCart('{}', "import 'mage/urll';")), store)).toEqual(
    one(/mean "mage\/url"/),
  );
  const files = project(onCart('{}', "import 'paypalSdk';"), {}, { external: ['paypalSdk'] });
  expect((await buildProject(makeProject(files), { store })).warnings).toMatchObject([
    { code: 'dependency-missing', line: 1 },
  ]);
});

test('a mixin of both areas needs its target in one, and its imports where it applies', async () => {
  const store = makeShop({ 'Shop_Core/view/frontend/web/js/front.js': 'define({});' });
  const onFront = mixin('objectMixin', 'Shop_Core/js/front', '{}', "import 'Shop_Core/js/cart';");
  expect(await errorsOf(project(onFront, { area: 'base' }), store)).toEqual([]);
  expect(await errorsOf(project(onFront, { area: 'adminhtml' }), store)).toEqual(one(/Set area: 'frontend'/));
  expect(
    await errorsOf(project(onCart('{}', "import 'Shop_Core/js/front';"), { area: 'base' }), store),
  ).toEqual(one(/^mixin.ts:1 .*exists only in frontend/));
});

test("only an earlier mixin's method can be hooked, and the installed copy does not count", async () => {
  const store = makeShop({ ...cartMixin('Zzz_Late', 'late'), ...cartMixin('Acme_Test', 'outdated') });
  const source = onCart('{ after: { late() {} } }');
  expect(await errorsOf(project(source), store)).toEqual(one(/hooks "late", but/));
  expect(await errorsOf(project(source, { appliedAfter: ['Zzz_Late/js/mixin'] }), store)).toEqual([]);
  expect(await errorsOf(project(onCart('{ after: { outdated() {} } }')), store)).toEqual(
    one(/no such method/),
  );
});

test.each([
  [{ appliedAfter: ['js/themed'] }, {}],
  [{ replaces: ['js/themed'] }, {}],
  [{}, { disable: [{ target: CART, mixin: 'js/themed' }] }],
])("a theme's mixin is out of reach: %j %j", async (entry, settings) => {
  const errors = await errorsOf(project(onCart(), entry, settings), makeShop(THEME_MIXIN, THEME));
  expect(errors).toEqual(one(/^requirejs-config.ts:1 .*the theme Shop\/dark/));
});

test('an order that can be had passes, and an absent module is harmless', async () => {
  const store = makeShop(
    { ...THEME_MIXIN, ...cartMixin('Aaa_Early', 'early'), ...cartMixin('Zzz_Late', 'late') },
    THEME,
  );
  const entry = {
    appliedBefore: ['js/themed', 'Aaa_Early/js/mixin', 'No_Such/js/a'],
    appliedAfter: ['No_Such/js/b'],
    replaces: ['Zzz_Late/js/mixin', 'No_Such/js/c'],
  };
  const disable = [{ target: 'No_Such/js/target', mixin: 'No_Such/js/d' }];
  expect(await errorsOf(project(onCart(), entry, { disable }), store)).toEqual([]);
});

test('fails on orders that contradict the store', async () => {
  const files = { ...cartMixin('Aaa_Early', 'early'), ...cartMixin('Zzz_Late', 'late') };
  const between = { appliedAfter: ['Zzz_Late/js/mixin'], appliedBefore: ['Aaa_Early/js/mixin'] };
  const ordered = makeShop(files, { modules: { Zzz_Late: { sequence: ['Aaa_Early'] } } });
  expect(await errorsOf(project(onCart(), between), ordered)).toEqual(one(/cannot be applied before/));

  const cyclic = makeShop(files, { modules: { Zzz_Late: { sequence: ['Acme_Test'] } } });
  expect(await errorsOf(project(onCart(), { appliedAfter: ['Zzz_Late/js/mixin'] }), cyclic)).toEqual(
    one(/^requirejs-config.ts:1 .*of Acme_Test names Zzz_Late, which leads back/),
  );
});

test("others' faults do not fail the build, and are warnings on its targets", async () => {
  const store = makeShop({
    'Aaa_Broken/view/frontend/requirejs-config.js': 'var config = {',
    'Aaa_Lost/view/frontend/requirejs-config.js': mixinConfig({
      [CART]: { 'Aaa_Lost/js/none': true, 'Aaa_Lost/js/void': true },
    }),
    'Aaa_Lost/view/frontend/web/js/void.js': `define(['${CART}'], function () { return function () {}; });`,
  });
  const { warnings } = await buildProject(makeProject(project(onCart('{ after: { submit() {} } }'))), {
    store,
  });
  expect(warnings.map(({ code }) => code)).toEqual(
    expect.arrayContaining(['mixin-missing', 'mixin-no-return']),
  );
  expect(warnings.map(({ file }) => path.relative(store, file!).split(path.sep)[3])).not.toContain('Broken');
});

test('each rebuild is judged afresh, without the files that it would remove', async () => {
  const store = makeShop();
  const dir = makeProject({
    ...project(onCart('{ after: { submit() {} } }', "import 'Acme_Test/js/part';")),
    'src/part.ts': 'export {};',
  });
  const builder = new Builder({ project: dir, store });
  expect(summarise(await builder.build(), 0)).toContain(`checked against the store ${store}`);

  rmSync(path.join(dir, 'src/part.ts'));
  await expect(builder.build()).rejects.toThrow('"Acme_Test/js/part", which has no file');
  writeFiles(dir, { 'src/mixin.ts': onCart('{ after: { submit() {} } }') });
  await builder.build();
  writeFiles(dir, { 'src/mixin.ts': onCart('{ after: { sumbit() {} } }') });
  await expect(builder.build()).rejects.toThrow('hooks "sumbit", but');
});

test('a rebuild sees a change to a hand-written file of the module', async () => {
  const file = 'view/frontend/web/js/own.js';
  const dir = makeProject({
    ...config({ mixins: [{ id: 'Acme_Test/js/own', target: CART }] }),
    [file]: 'define([], function () { return function (cart) { return cart; }; });',
  });
  const builder = new Builder({ project: dir, store: makeShop() });
  await builder.build();
  writeFiles(dir, { [file]: 'define([], function () {\n  return {};\n});' });
  await expect(builder.build()).rejects.toMatchObject({
    problems: [{ code: 'mixin-not-function', file: path.join(dir, file) }],
  });
});

test('the store is the one given, else MAGENTO_ROOT, else the one above; a Builder uses none by itself', async () => {
  const store = makeShop();
  const inside = path.join(store, 'app/code/Acme/Test');
  vi.stubEnv('MAGENTO_ROOT', '');
  expect((await chooseStore({ project: inside })).store).toBe(store);
  expect((await chooseStore({ project: makeProject({}) })).store).toBeUndefined();
  await expect(chooseStore({ store: false, theme: 'Shop/dark' })).rejects.toThrow('without a store');

  vi.stubEnv('MAGENTO_ROOT', store);
  expect((await chooseStore({})).store).toBe(store);
  expect((await chooseStore({ store: inside })).store).toBe(inside);
  expect((await chooseStore({ project: inside, store: false })).store).toBeUndefined();
  expect(
    (await buildProject(makeProject(project(mixin('objectMixin', 'No_Such/js/x', '{}'))))).store,
  ).toBeUndefined();
});

test.each([
  ['view/base/requirejs-config.js', 'var config = {};'],
  ['registration.php', "<?php ComponentRegistrar::register('module', 'Acme_Demo', __DIR__);"],
])('refuses a UTF-16 %s that is copied from module/', async (file, text) => {
  const files = { ...project(onCart()), [`module/${file}`]: Buffer.from(`\ufeff${text}`, 'utf16le') };
  expect(await errorsOf(files)).toEqual(one(new RegExp(`^${path.basename(file)}:.*The file is UTF-16`)));
});
