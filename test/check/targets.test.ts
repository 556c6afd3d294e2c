import { describe, expect, test } from 'vitest';
import { amd, CART, codesOf, config, findingsOf, LIB_WEB, MIXIN, mixin, scripts } from './support.ts';

const on = (...targets: string[]) =>
  config('Acme_Fix', Object.fromEntries(targets.map((target) => [target, { [MIXIN]: true }])));
const map = (module: string, table: object) => config(module, {}, { map: { '*': table } });

test('a sound store has no findings', () => expect(codesOf({})).toEqual([]));

describe('target-missing', () => {
  test.each([
    ['a misspelt file', 'Acme_Core/js/catr'],
    ['a misspelt module', 'Acme_Croe/js/cart'],
    ['a moved file', 'Acme_Core/js/view/cart'],
    ['the wrong case', 'Acme_Core/js/Cart'],
  ])('names the nearest id for %s', (_, target) => {
    expect(findingsOf(on(target))).toEqual([
      {
        code: 'target-missing',
        severity: 'error',
        file: 'app/code/Acme/Fix/view/frontend/requirejs-config.js',
        line: 4,
        target,
        mixin: MIXIN,
        message: expect.stringContaining(target),
        fix: expect.stringContaining(`"${CART}"`),
      },
    ]);
  });

  test('is info for a module that is not installed or disabled', () => {
    expect(codesOf(on('Other_Shop/js/cart'))).toEqual(['info target-missing']);
    expect(codesOf({}, { modules: { Acme_Core: { enabled: false } } })).toEqual(['info target-missing']);
  });

  test('is info for a target of the other area only when declared in base', () => {
    const grid = scripts({ 'Acme_Core/js/grid': amd() }, 'adminhtml');
    const base = config('Acme_Fix', { 'Acme_Core/js/grid': { [MIXIN]: true } }, {}, 'base');
    expect(codesOf({ ...grid, ...base })).toEqual(['info target-missing']);
    expect(codesOf({ ...grid, ...on('Acme_Core/js/grid') })).toEqual(['error target-missing']);
  });

  test('is info for a script of another theme', () => {
    const files = { ...LIB_WEB, ...on('js/slider'), 'app/design/frontend/Acme/b/web/js/slider.js': amd() };
    const themes = { 'frontend/Acme/a': undefined, 'frontend/Acme/b': undefined };
    expect(codesOf(files, { themes, view: { theme: 'Acme/a' } })).toEqual(['info target-missing']);
    expect(codesOf(files, { themes, view: { theme: 'Acme/b' } })).toEqual([]);
  });

  test("is info for the target's place in another release", () => {
    expect(codesOf(on('Acme_Core/js/old/cart', CART))).toEqual(['info target-missing']);
    expect(codesOf(on('Acme_Core/js/wishlist', CART))).toEqual(['error target-missing']);
  });

  test('judges library ids only where there is a lib/web', () => {
    expect(codesOf(on('mage/tabs'))).toEqual([]);
    expect(codesOf({ ...LIB_WEB, ...on('mage/tabs') })).toEqual(['error target-missing']);
  });

  test('accepts a module that a bundle defines by name', () => {
    const bundle = scripts({
      'Acme_Core/js/all': "define('Acme_Core/js/part', [], function () { return {}; });",
    });
    expect(codesOf({ ...bundle, ...on('Acme_Core/js/part') })).toEqual([]);
  });

  test("refuses a plugin's resource", () => {
    expect(codesOf(on('text!Acme_Core/template/cart.html'))).toEqual(['error target-missing']);
  });
});

describe('target-alias', () => {
  test.each([{ map: { '*': { cart: CART } } }, { paths: { cart: CART } }])('fires for %j', (alias) => {
    const core = config('Acme_Core', {}, alias);
    expect(findingsOf({ ...core, ...on('cart') })).toMatchObject([
      { code: 'target-alias', severity: 'error', fix: `Use the key "${CART}".` },
    ]);
    expect(codesOf(core)).toEqual([]);
    expect(codesOf({ ...core, ...on('cart', CART) })).toEqual(['info target-alias']);
  });

  test('is info for an alias that an absent module would bring or take over', () => {
    const files = { ...LIB_WEB, ...on('cart', 'Other_Shop/js/cart') };
    expect(codesOf(files)).toEqual(['info target-missing', 'info target-missing']);
    expect(codesOf({ ...files, ...map('Acme_Core', { cart: CART }) })).toEqual([
      'info target-alias',
      'info target-missing',
    ]);
  });
});

describe('target-suffix', () => {
  test('fires', () => expect(codesOf(on(`${CART}.js`))).toEqual(['error target-suffix']));

  test('leaves a folder named .js, and an absent module, alone', () => {
    expect(
      codesOf({ ...scripts({ 'Acme_Core/chart.js/main': amd() }), ...on('Acme_Core/chart.js/main') }),
    ).toEqual([]);
    expect(codesOf(on('Other_Shop/js/cart.js'))).toEqual(['info target-missing']);
  });
});

describe('target-remapped', () => {
  const NEW = 'Acme_Swap/js/cart';
  const swap = { ...scripts({ [NEW]: amd() }), ...map('Acme_Swap', { [CART]: NEW }) };

  test('names the module that replaces the target', () => {
    expect(findingsOf(swap)).toMatchObject([
      { code: 'target-remapped', severity: 'error', message: expect.stringContaining('of Acme_Swap') },
    ]);
  });

  test('is silent if the mixin is on the replacement too, or the map is for one module', () => {
    expect(codesOf({ ...swap, ...on(CART, NEW) })).toEqual([]);
    expect(
      codesOf({ ...swap, ...config('Acme_Swap', {}, { map: { 'Acme_Swap/js/x': { [CART]: NEW } } }) }),
    ).toEqual([]);
  });

  test('is silent if a paths alias still leads to the original', () => {
    const loader = { map: { '*': { [CART]: NEW } }, paths: { original: CART } };
    expect(codesOf({ ...scripts({ [NEW]: amd(['original']) }), ...config('Acme_Swap', {}, loader) })).toEqual(
      [],
    );
  });

  test('warns of an alias taken over by a file that does not load the original', () => {
    const maps = { ...map('Acme_Core', { cart: CART }), ...map('Acme_Swap', { cart: NEW }) };
    const modules = { Acme_Swap: { sequence: ['Acme_Core'] } };
    expect(codesOf({ ...maps, ...scripts({ [NEW]: amd() }) }, { modules })).toEqual([
      'warning target-remapped',
    ]);
    expect(codesOf({ ...maps, ...scripts({ [NEW]: amd([CART]) }) }, { modules })).toEqual([]);
  });
});

describe('map-conflict', () => {
  const [LIST, A, B] = ['Acme_Core/js/list', 'Acme_A/js/list', 'Acme_B/js/list'];
  const rivals = {
    ...scripts({ [LIST]: amd(), [A]: amd(), [B]: amd() }),
    ...map('Acme_A', { [LIST]: A }),
    ...map('Acme_B', { [LIST]: B }),
  };

  test('points at the entry that loses', () => {
    expect(findingsOf(rivals)).toMatchObject([
      { code: 'map-conflict', severity: 'warning', file: expect.stringContaining('Acme/A/'), line: 4 },
    ]);
  });

  test('is info where a sequence chooses the winner', () => {
    expect(codesOf(rivals, { modules: { Acme_A: {}, Acme_B: { sequence: ['Acme_A'] } } })).toEqual([
      'info map-conflict',
    ]);
  });

  test("is silent for equal entries, a winner built on the loser, and an override of Magento's alias", () => {
    expect(codesOf({ ...rivals, ...map('Acme_B', { [LIST]: A }) })).toEqual([]);
    expect(codesOf({ ...rivals, ...scripts({ [B]: amd([A]) }) })).toEqual([]);
    expect(
      codesOf({
        ...map('Magento_Catalog', { list: LIST }),
        ...scripts({ [B]: amd() }),
        ...map('Acme_B', { list: B }),
      }),
    ).toEqual([]);
  });
});

describe('mixin-missing', () => {
  const named = (id: string) => config('Acme_Fix', { [CART]: { [id]: true } });

  test.each([
    ['Acme_Fix/js/mixni', `Did you mean "${MIXIN}"?`],
    ['Acme_Fix/js/Mixin', `Write "${MIXIN}".`],
    [`${MIXIN}.js`, `Write "${MIXIN}".`],
    ['Acme_Fix/js/admin', 'view/base/web'],
    ['Other_Shop/js/mixin', 'install Other_Shop'],
  ])('fires for %s', (id, fix) => {
    const admin = scripts({ 'Acme_Fix/js/admin': mixin() }, 'adminhtml');
    expect(findingsOf({ ...admin, ...named(id) })).toMatchObject([
      { code: 'mixin-missing', severity: 'error', mixin: id, fix: expect.stringContaining(fix) },
    ]);
  });

  test('is silent for an alias, a file of the theme, and what a partial store may lack', () => {
    expect(codesOf({ ...named('fix'), ...map('Acme_Core', { fix: MIXIN }) })).toEqual([]);
    const themed = { 'app/design/frontend/Acme/a/Acme_Fix/web/js/themed.js': mixin() };
    expect(
      codesOf({ ...themed, ...named('Acme_Fix/js/themed') }, { themes: { 'frontend/Acme/a': undefined } }),
    ).toEqual([]);
    expect(codesOf(named('mage/some-mixin'))).toEqual([]);
  });

  test('adds nothing where the target is absent too', () => {
    expect(codesOf(config('Acme_Fix', { 'Other_Shop/js/cart': { 'Acme_Fix/js/gone': true } }))).toEqual([
      'info target-missing',
    ]);
  });
});

describe('mixin-on-mixin', () => {
  const outer = {
    ...scripts({ 'Acme_Top/js/outer': mixin() }),
    ...config('Acme_Top', { [MIXIN]: { 'Acme_Top/js/outer': true } }),
  };

  test('names the real target', () => {
    expect(findingsOf(outer)).toMatchObject([{ code: 'mixin-on-mixin', fix: expect.stringContaining(CART) }]);
  });

  test('is silent if the file is also an ordinary dependency', () => {
    expect(codesOf({ ...outer, ...scripts({ 'Acme_Fix/js/user': amd([MIXIN]) }) })).toEqual([]);
  });
});

describe('blocked-name', () => {
  const named = (id: string, area = 'frontend') => ({
    ...scripts({ [id]: mixin() }),
    ...config('Acme_Fix', { [CART]: { [id]: true } }, {}, area),
  });

  test.each(['google-analytics-mixin', 'trackingCode', 'gtm'])('fires for a mixin named %s', (name) => {
    expect(codesOf(named(`Acme_Fix/js/${name}`))).toEqual(['warning blocked-name']);
  });

  test('fires for a target', () => {
    const target = 'Acme_Core/js/google-tag-manager-cart';
    expect(codesOf({ ...scripts({ [target]: amd() }), ...on(target) })).toEqual(['warning blocked-name']);
  });

  test.each(['order-tracking', 'uploads', 'tracking/popup'])('leaves %s alone', (name) => {
    expect(codesOf(named(`Acme_Fix/js/${name}`))).toEqual([]);
  });

  test('leaves the admin alone', () => {
    expect(codesOf(named('Acme_Fix/js/gtm', 'adminhtml'), { view: { area: 'adminhtml' } })).toEqual([]);
  });
});

test.each([
  ['define({ open: function () {} });', ['warning map-conflict']],
  ['define(function () { return function () {}; });', []],
])("an alias of Magento's that a module takes for %s", (own, codes) => {
  const files = {
    ...config('Magento_Theme', {}, { map: { '*': { popup: 'Magento_Theme/js/popup' } } }),
    ...config('Acme_Box', {}, { map: { '*': { popup: 'Acme_Box/js/popup' } } }),
    ...scripts({
      'Magento_Theme/js/popup': 'define(function () { return function () {}; });',
      'Acme_Box/js/popup': own,
      'Acme_Box/js/main': "define(['popup'], function () {});",
    }),
  };
  const modules = { Magento_Theme: {}, Acme_Box: {}, Acme_Fix: {} };
  expect(codesOf(files, { modules })).toEqual(codes);
});
