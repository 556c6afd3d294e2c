import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { cursorIn } from '../../../build/navigate/completion/cursor.ts';
import { config } from '../../check/support.ts';
import { page, PHTML } from '../../store/bindings/support.ts';
import { CART, complete, OWN } from './support.ts';

const usingCart = (body) => `define(['ko', 'cart'], function (ko, cart) {\n${body}`;

test("offers a dependency's members, with those that its mixins add", () => {
  expect(complete({ [OWN]: usingCart('cart.a‸dd();\n});') })).toMatchObject({
    replaced: 'add',
    items: expect.arrayContaining([
      { label: 'add', kind: 'method', detail: '(sku, ...rest)' },
      { label: 'count', kind: 'property', detail: 'number' },
      { label: 'isMixed', kind: 'property', detail: 'boolean' },
    ]),
  });
});

test.for([
  usingCart('cart.‸\n});'),
  usingCart('return { a: function () { if (cart.‸\n} };\n});'),
  usingCart('try { run(1, a ? cart?.‸'),
  usingCart('var own = cart; ko.\n;foo(;\nown.‸'),
  usingCart('return `a ${cart.‸}`; });'),
  usingCart('return { a() {}\nb() { cart.‸ } }; });'),
  "define(['../../Acme_Core/js/cart'], (cart) => cart.‸);",
  "define(function (require) { var cart = require('cart'); cart.‸ });",
  "require(['cart'], function (c) { c.‸",
])('finds the dependency in %j', (text) => {
  expect(complete({ [OWN]: text }).labels).toContain('clear');
});

test.for([
  usingCart('list.map(function (cart) { cart.‸ }); });'),
  usingCart('other.cart.‸ });'),
  usingCart('// cart.‸\n});'),
  usingCart('ca‸ });'),
  usingCart('var a = b.c, b = a.c; a.‸ });'),
  usingCart('return { ‸ }; });'),
  "define(['Acme_Core/js/panel'], function (Panel) { Panel.‸ });",
])('offers no member in %j', (text) => {
  expect(complete({ [OWN]: text }).labels).toEqual([]);
});

test('offers the members of a dependency in an inline script', () => {
  const text = "<p>é</p><script>require(['cart'], function (cart) { run(<?= $a ?>, cart.cl‸</script>";
  expect(complete({ [PHTML]: text })).toMatchObject({
    replaced: 'cl',
    labels: expect.arrayContaining(['clear']),
  });
});

const inMixin = (target, body) =>
  complete({
    ...config('Acme_Fix', { [`Acme_Core/js/${target}`]: { 'Acme_Fix/js/own': true } }),
    [OWN]: `define(['jquery', 'mage/utils/wrapper'], function ($, wrapper) {\n${body}\n});`,
  }).labels;

test.for([
  ['panel', 'return function (Panel) { return Panel.extend({ hide() {}, ‸ }); };', 'show', 'hide'],
  ['panel', 'return (Panel) => Panel.extend({\nsh‸\nhide() {} });', 'show', 'title'],
  [
    'panel',
    'var mixin = { hide() {},\n‸ };\nreturn function (t) { return t.extend(mixin); };',
    'show',
    'hide',
  ],
  ['panel', 'return function (t) { return t.extend({ a() { run(() => this.‸', 'title', 'open'],
  [
    'panel',
    'return function (t) { return t.extend({ a() { var self = this; b(function () { self.‸',
    'show',
    'open',
  ],
  ['menu', "return function (w) { $.widget('acme.menu', w, { close() {}, ‸ }); };", 'open', 'close'],
  ['menu', "return function () { $.widget('acme.menu', $.acme.menu, { ‸", 'open', 'options'],
  ['panel', 'var m = { sh‸\nif (a) { b(); } } };\nreturn (t) => t.extend(m);', 'show', 'title'],
  ['menu', 'return function (w) { w.prototype.‸ };', 'open', 'show'],
  ['cart', 'return function (target) { target.‸\nreturn target; };', 'isMixed', 'open'],
  ['cart', 'return function (target) { return wrapper.extend(target, { ‸ }); };', 'add', 'count'],
])("offers the target's methods in a mixin of %s: %j", ([target, body, offered, absent]) => {
  const labels = inMixin(target, body);
  expect(labels).toContain(offered);
  expect(labels).not.toContain(absent);
});

test('does not take another function of a mixin for the one that gets the target', () => {
  expect(inMixin('cart', 'function log(target) { target.‸ }\nreturn (target) => target;')).toEqual([]);
});

test("offers a parent's methods in a subclass", () => {
  const text = "define(['Acme_Core/js/panel'], function (Panel) { return Panel.extend({ ‸";
  expect(complete({ [OWN]: text }).labels).toContain('show');
});

test.for([
  ['<p data-bind="text: ‸"></p>', 'title', 'price'],
  ['<p data-bind="visible: a > 1, text: me‸\n<b class="a"></b>', 'message', 'price'],
  ["<p data-bind='css: { a: items(‸", 'isOpen', 'price'],
  ['<p text="‸"></p>', 'title', 'price'],
  ['<p css="a: ‸"></p>', 'title', 'price'],
  ['<p css="{a: ‸}"></p>', 'title', 'price'],
  ['<!-- ko if: a &amp;&amp; ‸', 'title', 'price'],
  [`<each args="data: elems, as: 'child'"><p text="‸`, 'child', 'title'],
  [`<each args="data: elems, as: 'child'"><p text="child.‸`, 'price', 'title'],
  ['<each args="elems"><p text="$parent.‸"/></each>', 'title', 'price'],
  ['<each args="elems"></each><p text="‸"/>', 'title', 'price'],
])("offers a component's members in %j", ([html, offered, absent]) => {
  const { labels } = complete(page(html));
  expect(labels).toContain(offered);
  expect(labels).not.toContain(absent);
});

test.for([
  '<p data-bind="‸"></p>',
  '<p data-bind="text: a, vis‸"></p>',
  '<p data-bind="css: { ‸ }"></p>',
  `<p data-bind="text: '‸'"></p>`,
  '<p class="‸" text="a"></p>',
  '<p text="a">‸</p>',
  '<p text="a" ‸></p>',
  '<!-- ko if: a -->‸<!-- /ko -->',
  '<each args="items()"><p text="‸"/></each>',
])('offers no member of the component in %j', (html) => {
  expect(complete(page(html)).labels).toEqual([]);
});

test('offers the members of the component that a .phtml file scopes', () => {
  const files = {
    ...page(''),
    [PHTML]: `<?php $a = 1; ?><div data-bind="scope: 'box'"><b data-bind="text: ‸`,
  };
  expect(complete(files).labels).toContain('message');
});

test('finds the cursor after a dot, whatever the rest of the script has lost', async () => {
  const head = `define(['${CART}'], function (cart) { return { a: function (b) { if (b) { run([1, b ? cart.`;
  const tail = "add('x') : 0]); } }, c: /'/.test(`d`) }; });";
  await fc.assert(
    fc.property(fc.subarray([...tail]), (kept) => {
      const cursor = cursorIn(head + kept.join(''), head.length);
      expect(cursor?.script.parentOf(cursor.node)).toMatchObject({ object: { name: 'cart' } });
    }),
    { seed: 1, numRuns: 60 },
  );
});
