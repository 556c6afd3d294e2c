import { expect, test } from 'vitest';
import { checkStore } from '../../../../build/check/index.ts';
import { BASES } from '../../../store/shapes/support.ts';
import { makeStore, mixinConfig, type Tree } from '../../../support/store.ts';
import { underlined } from '../../support.ts';
import { layout } from '../mixins/classes.ts';

const CART = 'Acme_Core/js/cart';
const ORIGINAL = 'Acme_Core/view/base/web/js/cart.js';
const COPY = 'app/design/frontend/Acme/shop/Acme_Core/web/js/cart.js';

const component = (members: string) => `define(['uiComponent'], (Base) => Base.extend({ ${members} }));`;

function check(files: Tree, code = 'copy-incomplete') {
  const store = makeStore({ ...BASES, ...files }, { themes: { 'frontend/Acme/shop': undefined } });
  return checkStore(store.view({ theme: 'Acme/shop' }), { codes: [code] });
}

function withTemplate(template: string, copy = component('open() {}')): Tree {
  return {
    [ORIGINAL]: component('open() {}, close() {}'),
    [COPY]: copy,
    'Acme_Core/view/base/web/template/cart.html': template,
    ...layout(CART, '<item name="config"><item name="template">Acme_Core/cart</item></item>'),
  };
}

test.each(['<a data-bind="click: close"></a>', '<!-- ko if: close() --><!-- /ko -->', '<a click="close"/>'])(
  'reports a member that %s binds',
  (template) => {
    expect(check(withTemplate(template))).toMatchObject([
      { severity: 'error', file: COPY, message: expect.stringContaining('lacks "close"') },
    ]);
  },
);

test.each([
  '<a class="close" data-bind="css: { close: true }, text: \'close\'">close</a>',
  '<a data-bind="click: item.close"></a>',
  '<!-- <a data-bind="click: close"></a> -->',
  `<a data-bind="${'"<!-- ko '.repeat(20_000)}`,
])('accepts a template that does not bind it (%#)', (template) =>
  expect(check(withTemplate(template))).toEqual([]),
);

test('accepts a copy that has the member, or may have it', () => {
  const template = '<a data-bind="click: close"></a>';
  expect(check(withTemplate(template, component('close() {}')))).toEqual([]);
  expect(check(withTemplate(template, component('...window.more')))).toEqual([]);
});

test.each([
  ['cart.close();', 1],
  ['if (cart.close) cart.close();', 0],
  ['cart.open();', 0],
])('a map copy whose user has %s', (call, count) => {
  const found = check({
    [ORIGINAL]: 'define(() => ({ open() {}, close() {} }));',
    'Acme_Core/view/base/web/js/user.js': `define(['${CART}'], function (cart) { ${call} });`,
    'Acme_Fix/view/base/web/js/cart.js': 'define(() => ({ open() {} }));',
    'Acme_Fix/view/base/requirejs-config.js': mixinConfig(
      {},
      { map: { '*': { [CART]: 'Acme_Fix/js/cart' } } },
    ),
  });
  expect(found).toHaveLength(count);
});

test('reports a dependency whose mixins no longer run', () => {
  const original = "define(['Acme_Core/js/extend'], (extend) => function (payload) { extend(payload); });";
  const files = {
    [ORIGINAL]: original,
    'Acme_Core/view/base/web/js/extend.js': 'define(() => function () {});',
    'Acme_Fix/view/base/web/js/mixin.js': 'define(() => (target) => (payload) => target(payload));',
    'Acme_Fix/view/base/requirejs-config.js': mixinConfig({
      'Acme_Core/js/extend': { 'Acme_Fix/js/mixin': true },
    }),
  };
  expect(check({ ...files, [COPY]: 'define(() => function () {});' })).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('Acme_Fix/js/mixin') },
  ]);
  expect(check({ ...files, [COPY]: original })).toEqual([]);
});

test.each(['close() { this._super(); }', 'go() { this.close(); }'])(
  'method-missing blames the copy for %s',
  (members) => {
    const files = {
      ...withTemplate(''),
      'Acme_Fix/view/base/web/js/mixin.js': `define(() => (target) => target.extend({ ${members} }));`,
      'Acme_Fix/view/base/requirejs-config.js': mixinConfig({ [CART]: { 'Acme_Fix/js/mixin': true } }),
    };
    expect(check(files, 'method-missing')).toMatchObject([
      {
        message: expect.stringContaining('in the theme Acme/shop is the cause'),
        fix: expect.stringContaining(COPY),
      },
    ]);
  },
);

const CLOSES = withTemplate('<a data-bind="click: close"></a>');
const mixinWith = (members: string): Tree => ({
  'Acme_Fix/view/base/web/js/mixin.js': `define(() => (target) => target.extend({ ${members} }));`,
  'Acme_Fix/view/base/requirejs-config.js': mixinConfig({ [CART]: { 'Acme_Fix/js/mixin': true } }),
});

test('underlines the define, until a mixin supplies the member', () => {
  const [finding] = check(CLOSES);
  expect([underlined(CLOSES, finding!), finding!.subject]).toEqual(['define', ['close']]);
  expect(check({ ...CLOSES, ...mixinWith('close() {}') })).toEqual([]);
});

test('a key of that name elsewhere in the copy is no member', () => {
  expect(check({ ...CLOSES, [COPY]: component('open() { /* close: gone */ }') })).toHaveLength(1);
});

test('a mixin may give the component another template', () => {
  const files = { ...CLOSES, ...layout(CART), [COPY]: component("defaults: { template: 'Acme_Core/cart' }") };
  expect(check(files)).toHaveLength(1);
  expect(check({ ...files, ...mixinWith("defaults: { template: 'Acme_Fix/cart' }") })).toEqual([]);
});

test.each([
  [['Acme_Core/js/user'], false, ['error']],
  [[], false, ['warning']],
  [['Acme_Core/js/user'], true, []],
])('a caller with deps of %j, replaced by a mixin: %s', (deps, isReplaced, expected) => {
  const found = check({
    [ORIGINAL]: 'define(() => ({ open() {}, close() {} }));',
    [COPY]: 'define(() => ({ open() {} }));',
    'Acme_Core/view/base/web/js/user.js': `define(['${CART}'], (cart) => ({ leave() { cart.close(); } }));`,
    'Acme_Fix/view/base/web/js/mixin.js':
      'define(() => (user) => { user.leave = function () {}; return user; });',
    'Acme_Fix/view/base/requirejs-config.js': mixinConfig(
      { 'Acme_Core/js/user': { 'Acme_Fix/js/mixin': isReplaced } },
      { deps },
    ),
  });
  expect(found.map(({ severity }) => severity)).toEqual(expected);
});
