import { expect, test } from 'vitest';
import { amd, CART, codesOf, config, LIB_WEB, mixin, MIXIN, scripts } from './support.ts';

const WIDGET = `define(['jquery', 'jquery-ui-modules/widget'], function ($) {
  return $.widget('acme.cart', { open: function () {} });
});`;
const component = (base: string, members = '{ open: function () {} }'): string =>
  `define(['${base}', 'vendor/unseen'], function (Base, unseen) { return Base.extend(${members}); });`;

const onWidget = (name: string): string => `define(['jquery'], function ($) {
  return function (target) { return $.widget('acme.cart', target, { ${name}: function () { this._super(); } }); };
});`;
const onComponent = (name: string): string =>
  amd([], `return function (target) { return target.extend({ ${name}: function () { this._super(); } }); };`);

test.each([
  [WIDGET, onWidget('opne')],
  [component('uiComponent'), onComponent('opne')],
  [component('uiElement'), onComponent('insertChild')],
  [component('uiClass'), onComponent('initObservable')],
])('a method is missing although the store lacks the base class: %#', (target, code) => {
  expect(codesOf(scripts({ [CART]: target, [MIXIN]: code }))).toEqual(['error method-missing']);
});

test.each([
  [WIDGET, onWidget('_setOption')],
  [WIDGET.replace("'acme.cart',", "'acme.cart', $.ui.dialog,"), onWidget('close')],
  [component('uiComponent'), onComponent('insertChild')],
  [component('uiComponent', 'unseen'), onComponent('opne')],
  [component('uiComponent', '{ defaults: unseen }'), onComponent('opne')],
])('a method may come from what the store lacks: %#', (target, code) => {
  expect(codesOf(scripts({ [CART]: target, [MIXIN]: code }))).toEqual([]);
});

test.each([
  ['jquery/ui-modules/widget', WIDGET, onWidget('extra')],
  ['Magento_Ui/js/lib/core/element/element', component('uiComponent'), onComponent('extra')],
])('a mixin on the absent %s may add any method', (base, target, code) => {
  const codes = codesOf({
    ...scripts({ [CART]: target, [MIXIN]: code, 'Acme_Fix/js/base': mixin() }),
    ...config('Acme_Fix', { [CART]: { [MIXIN]: true }, [base]: { 'Acme_Fix/js/base': true } }),
  });
  expect(codes).not.toContain('error method-missing');
});

test.each([
  [WIDGET, onWidget('open').replace('return $.widget', '$.widget'), 'error'],
  [
    "define(['vendor/unseen'], function (unseen) { return unseen; });",
    amd([], 'return function (target) { if (window.isOn) return target; };'),
    'warning',
  ],
])('a lost target is reported although nothing is seen to load it: %#', (target, code, severity) => {
  expect(codesOf(scripts({ [CART]: target, [MIXIN]: code }))).toEqual([`${severity} mixin-no-return`]);
});

test('jquery/ui is reported where lib/web lacks it', () => {
  expect(codesOf({ ...LIB_WEB, ...scripts({ [MIXIN]: mixin(['jquery/ui']) }) })).toEqual([
    'error dependency-missing',
    'warning jquery-ui-compat',
  ]);
});

test('a lost widget is harmless if it starts as a plugin, by an alias of its own name', () => {
  const files = {
    ...scripts({ [CART]: WIDGET, [MIXIN]: onWidget('open').replace('return $.widget', '$.widget') }),
    ...config('Acme_Core', {}, { map: { '*': { cart: CART } } }),
  };
  expect(codesOf(files)).toEqual(['info mixin-no-return']);
});
