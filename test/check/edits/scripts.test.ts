import { describe, test } from 'vitest';
import { FIELD } from '../rules/mixins/classes.ts';
import { CART, MIXIN, scripts } from '../support.ts';
import { expectFixed, expectOffered, fixerOf, PHTML, SCRIPT } from './support.ts';

const inModule = (body: string) => `define(['jquery'], function ($) {\n'use strict';\n${body}\n});`;
const inMethod = (body: string) => inModule(`return { draw: function () {}, open: function () {${body}} };`);

describe('an undeclared name', () => {
  const names = fixerOf('name-undeclared', SCRIPT);

  test.each([
    inModule(
      'function a() { ‹var ›total = 1; total++; }\nfunction b() { ‹var ›total = 2; return total; } return [a, b];',
    ),
    inModule('const a = 1; ‹let ›total = a; total = 2;'),
    inMethod('\r\n\t‹var self = this;\r\n\t›// Later\r\n\tsetTimeout(function () { self.draw(); });\r\n'),
  ])('is declared in %s', (marked) => expectFixed(names, marked));

  test.each([
    inModule('function a() { total = 1; }\nfunction b() { return total; } return [a, b];'),
    inModule('total = total + 1;'),
    inModule('total = 1;'),
    inModule('if ($) total = 1;'),
    inModule('var basket = {}; «baskt»‹basket›.add(«baskt»‹basket›.id);'),
    inMethod(' ‹this.›draw(); '),
    inMethod(' ‹var self = this; ›self.draw(self.location); '),
    inMethod(' ‹var self = this; ›self.paint(); '),
  ])('has no sure repair in %s', (marked) => expectOffered(names, marked));
});

describe('a lost this', () => {
  const methods = fixerOf('method-missing', SCRIPT);

  test('is bound', () =>
    expectFixed(methods, inMethod('setTimeout(function () { this.draw(); this.draw(); }‹.bind(this)›, 5);')));

  test.each([
    `$('a').on('click', function () { this.draw($(this)); }‹.bind(this)›);`,
    `setTimeout(function () { this.draw(); this.open = 1; }‹.bind(this)›);`,
    `setTimeout(function again() { this.draw(); }‹.bind(this)›);`,
    `setTimeout(function () { setTimeout(function () { this.draw(); }); });`,
  ])('has no sure repair in %s', (body) => expectOffered(methods, inMethod(body)));
});

describe('what jQuery has removed', () => {
  const removed = fixerOf('jquery-removed', SCRIPT);

  test.each([
    `$('a').«size()»‹length› + $('b').«andSelf»‹addBack›().length;`,
    `$.get('a').«success»‹done›(a).«error»‹fail›(b).«complete»‹always›(function () {});`,
    `$(window).«load»‹on›(‹'load', ›function () {});`,
    `$('img').«error»‹on›(\n\t‹'error',\n\t›a\n);`,
    `$(«"li a"»‹document›).«live»‹on›('click', ‹"li a", ›a);`,
  ])('is replaced in %s', (body) => expectFixed(removed, inModule(body)));

  test('is replaced in an inline script', () =>
    expectFixed(
      fixerOf('jquery-removed', PHTML),
      String.raw`<?= $r->renderTag('script', [], 'jQuery(window).«load»‹on›(‹\'load\', ›go);') ?>`,
    ));

  test('is replaced by what the language has', () =>
    expectFixed(removed, inModule('«$.parseJSON»‹JSON.parse›(a); «$»‹Array›.isArray(«$»‹Date›.now());'), {
      'lib/web/jquery.js': '/*! jQuery JavaScript Library v4.0.0 */ define({});',
    }));

  test.each([`$.get('a').complete(function (xhr) {});`, `$('a', b).live('click', a);`, '$.browser.msie;'])(
    'has no exact successor in %s',
    (body) => expectOffered(removed, inModule(body)),
  );
});

describe('a jQuery object as a condition', () => {
  const truth = fixerOf('jquery-always-true', SCRIPT);

  test('is mended where the code throws without the element', () =>
    expectFixed(truth, inModule(`var box = $('a'); if (box‹.length›) box[0].focus();`)));

  test.each([`if (!$('a')‹.length›) b();`, `if ($('a') === null) b();`, `var box = $('a') || b;`])(
    'has no sure repair in %s',
    (body) => expectOffered(truth, inModule(body)),
  );
});

describe('a mixin that returns nothing', () => {
  const returns = fixerOf('mixin-no-return', `Acme_Fix/view/base/web/${MIXIN.replace('Acme_Fix/', '')}.js`);
  const mixin = (fn: string) => `define(['jquery'], function ($) {\n\treturn ${fn};\n});`;
  const WIDGET = scripts({
    [CART]: `define(['jquery'], function ($) { $.widget('acme.cart', {}); return $.acme.cart; });`,
  });

  test.each([
    'function (cart) {\r\n\t\tcart.a = 1; // One‹\r\n\t\treturn cart;›\r\n\t}',
    'function (‹target›) {‹\n\t\treturn target;›\n\t}',
    'function (cart) { if (!window.on) return‹ cart›; cart.a = function () {}‹; return cart;› }',
    'function (cart) { if (window.on) { return cart; }‹ return cart;› }',
    'function (cart) { $.extend(cart, { a: 1 });‹ return cart;› }',
    'function (cart) { ‹return ›cart.extend({}); }',
  ])('is mended in %s', (fn) => expectFixed(returns, mixin(fn)));

  test.each(['cart', '$.acme.cart'])('returns the widget that it makes of %s', (base) =>
    expectFixed(returns, mixin(`function (cart) { ‹return ›$.widget('acme.cart', ${base}, {}); }`), WIDGET),
  );

  test.each([
    'function (cart) { var made = cart.extend({});‹ return cart;› }',
    'function (cart) { return null; }',
    'async function (cart) { return cart; }',
    '(cart) => void cart',
  ])('has no sure repair in %s', (fn) => expectOffered(returns, mixin(fn)));
});

describe('a method of a subclass', () => {
  const base = scripts({ [CART]: FIELD });
  const heir = (method: string) =>
    `define(['${CART}'], function (Base) { return Base.extend({ ${method} }); });`;

  test.each([
    ['super-missing', 'initObservable() { this._super();‹ return this;› }'],
    ['result-dropped', 'observe() { this._super();‹ return this;› }, run() { this.observe().save(); }'],
  ])('gets the return that %s asks for', (code, method) =>
    expectFixed(fixerOf(code, SCRIPT, base), heir(method)),
  );

  test.each([
    ['super-missing', 'initObservable() { ‹this._super(); ›return this; }'],
    ['method-missing', 'initialize() { this._super(); this.«valdate»‹validate›(); }'],
  ])('is offered a repair for %s', (code, method) =>
    expectOffered(fixerOf(code, SCRIPT, base), heir(method)),
  );

  test('is offered the name of the method that it was meant to override', () =>
    expectOffered(
      fixerOf(
        'method-missing',
        'Acme_Fix/view/base/web/js/mixin.js',
        scripts({ [CART]: 'define({ save() {} });' }),
      ),
      `define(['mage/utils/wrapper'], (wrapper) => function (cart) {
        cart.«sav»‹save› = wrapper.wrap(cart.«sav»‹save›, function (original) { original(); });
        return cart;
      });`,
    ));
});
