// A finding in another module's file is also for the module whose mixin suffers.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { config as projectConfig } from '../compile/support.ts';
import { magemix } from '../support/cli.ts';
import { buildProject, makeProject } from '../support/project.ts';
import { makeTree, mixinConfig, type Tree } from '../support/store.ts';
import { amd, CART, config, LIB_WEB, scripts } from './support.ts';

const [MINE, LATE] = ['Otter_Mine/js/m', 'Stoat_Late/js/m'];
const onAdd = (body: string) =>
  `define(['jquery'], function ($) { return function (w) {
    return $.widget('mage.cart', w, { add: function (item) { ${body} } }); }; });`;
const HOOK = onAdd('window.seen = 1; return this._super(item);');

const SHOP: Tree = {
  ...LIB_WEB,
  'lib/web/jquery.js': 'define({});',
  ...scripts({
    [CART]: `define(['jquery'], function ($) {
      $.widget('mage.cart', { add: function (item) { this.last = item; } }); return $.mage.cart; });`,
  }),
  'Acme_Core/view/frontend/requirejs-config.js': `var config = { deps: ['${CART}'] };`,
  'Acme_Core/view/frontend/templates/cart.phtml': `<p data-mage-init='{"${CART}": {}}'></p>`,
};
const OWN: Tree = { ...scripts({ [MINE]: HOOK }), ...config('Otter_Mine', { [CART]: { [MINE]: true } }) };
const late = (code?: string): Tree => ({
  ...(code && scripts({ [LATE]: code })),
  ...config('Stoat_Late', { [CART]: { [LATE]: true } }),
});
const shopWith = (files: Tree) =>
  makeTree(
    { ...SHOP, ...files },
    { modules: { Acme_Core: {}, Otter_Mine: {}, Stoat_Late: { sequence: ['Otter_Mine'] }, Vole_Apart: {} } },
  );

async function codesFor(store: string, module: string, ...flags: string[]): Promise<string[]> {
  const { stdout } = await magemix('check', '--store', store, '--json', '--module', module, ...flags);
  return JSON.parse(stdout).findings.map(({ code }: { code: string }) => code);
}

const SUBCLASS: Tree = {
  ...scripts({
    [LATE]: `define(['jquery', '${CART}'], function ($, cart) {
      return $.widget('stoat.cart', cart, { add: function () {} }); });`,
  }),
  ...config('Stoat_Late', {}, { deps: [LATE] }),
};

describe.for([
  ['original-dropped', late(onAdd(''))],
  ['super-async', late(onAdd('var self = this; setTimeout(function () { self._super(item); });'))],
  ['mixin-shadowed', SUBCLASS],
  ['mixin-missing', late()],
  ['mixin-not-function', late(amd())],
  ['mixin-no-return', late(amd([], 'return function (w) { w.seen = 1; };'))],
  ['kind-mismatch', late(amd([], 'return function (w) { return w.extend({}); };'))],
  ['dependency-cycle', late(amd([CART], 'return function (w) { return w; };'))],
  ['dependency-missing', late(amd(['Stoat_Late/js/gone'], 'return function (w) { return w; };'))],
  [
    'syntax-error',
    {
      ...late(amd(['Stoat_Late/js/b'], 'return function (w) { return w; };')),
      ...scripts({ 'Stoat_Late/js/b': '(' }),
    },
  ],
  [
    'destination-missing',
    {
      ...late(amd(['stoatLib'], 'return function (w) { return w; };')),
      ...config('Stoat_Late', { [CART]: { [LATE]: true } }, { paths: { stoatLib: 'Stoat_Late/js/gone' } }),
    },
  ],
] as const)('%s in a later module', ([code, files]) => {
  test('is shown for the module whose mixin suffers, and for no other', async () => {
    const store = shopWith({ ...OWN, ...files });
    expect(await codesFor(store, 'Otter_Mine', '--all')).toEqual([code]);
    expect(await codesFor(store, 'Vole_Apart')).toEqual([]);
  });

  test('is a warning of its build', async () => {
    const store = shopWith(files);
    const dir = makeProject({
      ...projectConfig({ module: 'Otter_Mine', mixins: [{ source: './src/m.ts' }] }),
      'src/m.ts': `import { widgetMixin } from 'magemix';
        export default widgetMixin('${CART}', { before: { add() { document.title = 'seen'; } } });`,
    });
    const { warnings } = await buildProject(dir, { store, out: path.join(dir, 'out') });
    expect(warnings).toMatchObject([{ code, file: expect.stringContaining('Stoat') }]);
  });
});

test("a later mixin's fault that costs the earlier one nothing is not shown for it", async () => {
  const store = shopWith({ ...OWN, ...late(onAdd('return this._super(undeclared);')) });
  expect(await codesFor(store, 'Stoat_Late')).toEqual(['name-undeclared']);
  expect(await codesFor(store, 'Otter_Mine')).toEqual([]);
});

test("a theme's mixin counts, though its id does not name the theme", async () => {
  const theme = 'app/design/frontend/Otter/shop';
  const store = makeTree(
    {
      ...SHOP,
      ...SUBCLASS,
      [`${theme}/web/js/m.js`]: HOOK,
      [`${theme}/requirejs-config.js`]: mixinConfig({ [CART]: { 'js/m': true } }),
    },
    { themes: { 'frontend/Otter/shop': undefined } },
  );
  expect(await codesFor(store, 'Otter/shop')).toEqual(['mixin-shadowed']);
});

test("the store's baseline accepts such a finding, and an update for the module keeps one entry", async () => {
  const store = shopWith({ ...OWN, ...late(onAdd('')) });
  const file = path.join(store, 'baseline.json');
  await magemix('check', '--store', store, '--baseline', file, '--update-baseline');
  const written = readFileSync(file, 'utf8');
  expect(written).toContain('original-dropped');

  expect(await codesFor(store, 'Otter_Mine', '--baseline', file)).toEqual([]);
  await codesFor(store, 'Otter_Mine', '--baseline', file, '--update-baseline');
  expect(readFileSync(file, 'utf8')).toBe(written);
});
