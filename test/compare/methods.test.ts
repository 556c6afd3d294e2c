import { expect, test } from 'vitest';
import { makeTree } from '../support/store.ts';
import { CART, codesOf, component, extension, findingsIn, mixin, ORIGINAL, storesOf } from './support.ts';

const ADD = `add: function (item) {\nvar total = item.price;\nreturn total > 'a';\n},\nclear: function () { this.items = []; }`;
const REPLACES = extension('add: function (item) { return !item; }');
const WRAPS = extension('add: function (item) { return this._super(item); }');
const upgrade = (own: string, now: string, before = component(ADD)) =>
  findingsIn(...storesOf(mixin(own), { [ORIGINAL]: before }, { [ORIGINAL]: now }));
const edited = (from: string | RegExp, to: string) => component(ADD.replace(from, to));

test("a replaced method's change is on the mixin's line, with the change beside it", async () => {
  expect(await upgrade(REPLACES, edited('item.price', 'item.price * item.qty'))).toMatchObject([
    {
      code: 'replaced-changed',
      severity: 'warning',
      file: 'app/code/Acme/Fix/view/frontend/web/js/mixin.js',
      line: 4,
      target: CART,
      upstream: { line: 5, diff: '-var total = item.price;\n+var total = item.price * item.qty;' },
    },
  ]);
});

test.each([
  ['nothing', component(ADD)],
  ['the header', `/** Copyright 2025 */\n${component(ADD)}`],
  ['comments and white space', edited('var total', '// The sum.\r\n\t var  total')],
  ['quotes and semicolons', edited("'a';", '"a"')],
  ["a variable's name and keyword", component(ADD.replace('var ', 'const ').replaceAll('total', 'sum'))],
  ['the form of the method', edited('add: function (item)', "'add'(item)")],
  ['another method', edited('[]', 'null')],
])('a change of %s is no finding', async (_, now) => expect(await upgrade(REPLACES, now)).toEqual([]));

test.each([
  ['its body', edited('item.price', 'item.cost'), 'info', 'gets that change'],
  ['its parameters', edited('(item)', '(item, qty)'), 'warning', 'were (item), and are now (item, qty)'],
  ['its result', edited("total > 'a'", '[total]'), 'warning', 'returned boolean, and now returns array'],
  ['its having a result', edited('return', 'this.is ='), 'warning', 'now returns'],
  ['its being async', edited('add: function', 'add: async function'), 'warning', 'promise'],
  ['its presence', edited('add:', 'put:'), 'error', '"add"'],
])('a wrapped method changes %s', async (_, now, severity, words) => {
  expect(await upgrade(WRAPS, now)).toMatchObject([{ severity, message: expect.stringContaining(words) }]);
});

test.each([
  [edited('add:', 'put:'), component(ADD), 'is gone'],
  [component(ADD), edited('add:', 'put:'), 'is new'],
])('a replaced method comes or goes (%#)', async (now, before, words) => {
  expect(await upgrade(REPLACES, now, before)).toMatchObject([
    { severity: 'warning', message: expect.stringContaining(words) },
  ]);
});

test('a mixin that has the change already is no warning', async () => {
  const now = ADD.replace('item.price', 'item.cost');
  expect(await upgrade(extension(now), component(now))).toEqual([]);
  expect(
    codesOf(await upgrade(extension(now.replace('return', 'alert(1);\nreturn')), component(now))),
  ).toEqual(['info replaced-changed']);
});

test('follows inheritance, and minds no move to a base class', async () => {
  const BASE = 'Magento_Checkout/view/frontend/web/js/base.js';
  const heir = (members: string) => ({ [ORIGINAL]: component(members, './base') });
  const calling = heir('add: function () { return this._super(); }');
  for (const shared of [heir(''), calling]) {
    const args = storesOf(
      { ...shared, ...mixin(REPLACES) },
      { [BASE]: component(ADD) },
      { [BASE]: edited('price', 'cost') },
    );
    expect(await findingsIn(...args)).toMatchObject([
      { upstream: { file: expect.stringMatching(/base\.js$/) } },
    ]);
  }
  const moved = storesOf(
    mixin(REPLACES),
    { [ORIGINAL]: component(ADD) },
    { ...heir(''), [BASE]: component(ADD) },
  );
  expect(await findingsIn(...moved)).toEqual([]);
});

test("counts the file's private functions that the method uses", async () => {
  const using = (body: string) =>
    component('add: function () { return sum(); }', undefined, `function sum() { ${body} }`);
  expect(codesOf(await upgrade(REPLACES, using('return 2;'), using('return 1;')))).toEqual([
    'warning replaced-changed',
  ]);
});

const jquery = (body: string) =>
  `define(['jquery', 'mage/utils/wrapper'], function ($, wrapper) {\n${body}\n});`;
const applying = (body: string) => jquery(`return function (target) {\n${body}\n};`);

test.each([
  [
    'a widget',
    "return $.widget('mage.cart', { add: function () { N; } });",
    "return $.widget('mage.cart', target, { add: function () {} });",
    'warning replaced-changed',
  ],
  [
    'an object that is put together',
    'var cart = {}; cart.add = function () { N; }; return cart;',
    'target.add = function () {}; return target;',
    'warning replaced-changed',
  ],
  [
    'a function',
    'return function () { N; };',
    'return wrapper.wrap(target, function (original) { original(); });',
    'info wrapped-changed',
  ],
  ['a whole target', 'return function () { N; };', 'return function () {};', 'warning copy-outdated'],
  [
    'a jQuery plugin',
    '$.extend($.fn, { glow: function () { N; } });',
    '$.fn.glow = function () {}; return target;',
    'warning replaced-changed',
  ],
  [
    'a validation rule',
    "$.each({ zip: [function () { N; }, 'No'] }, alert);",
    "$.validator.addMethod('zip', function () {}); return target;",
    'warning replaced-changed',
  ],
  [
    'a callback option',
    "return $.widget('mage.cart', { options: { done: function () { N; } } });",
    "return $.widget('mage.cart', target, { options: { done: function () {} } });",
    'warning replaced-changed',
  ],
])('sees a change under a mixin on %s', async (_, original, own, code) => {
  const [before, now] = ['go(1)', 'go(2)'].map((call) => jquery(original.replace('N;', `${call};`)));
  expect(codesOf(await upgrade(applying(own), now!, before))).toEqual([code]);
});

test('sees a change in another widget than the target', async () => {
  const form = (body: string) => ({
    'lib/web/mage/form.js': jquery(`$.widget('mage.form', { send: function () { ${body} } });`),
  });
  const own = applying("$.widget('mage.form', $.mage.form, { send: function () {} }); return target;");
  const args = storesOf(
    { ...mixin(own), [ORIGINAL]: "define(['mage/form'], function () { return {}; });" },
    form('go(1);'),
    form('go(2);'),
  );
  expect(await findingsIn(...args)).toMatchObject([
    { code: 'replaced-changed', upstream: { file: 'lib/web/mage/form.js' } },
  ]);
});

test("an extension's update counts as Magento's does", async () => {
  const theirs = (body: string) =>
    mixin(extension(`add: function () { ${body} return this._super(); }`), 'Kiln_Pay');
  const args = storesOf(
    { [ORIGINAL]: component(ADD), ...mixin(REPLACES) },
    theirs(''),
    theirs('this.clear();'),
  );
  expect(await findingsIn(...args)).toMatchObject([
    { code: 'replaced-changed', upstream: { file: expect.stringContaining('Kiln') } },
  ]);
});

test.each([
  [REPLACES, ['Acme_Fix', 'Kiln_Pay'], ['Kiln_Pay', 'Acme_Fix'], 'warning'],
  [REPLACES, ['Kiln_Pay', 'Acme_Fix'], ['Acme_Fix', 'Kiln_Pay'], 'info'],
  [WRAPS, ['Acme_Fix', 'Kiln_Pay'], ['Kiln_Pay', 'Acme_Fix'], 'info'],
  [REPLACES, ['Acme_Fix'], ['Kiln_Pay', 'Acme_Fix'], 'warning'],
  [REPLACES, ['Acme_Fix'], ['Acme_Fix', 'Kiln_Pay'], 'info'],
  [WRAPS, ['Acme_Fix'], ['Kiln_Pay', 'Acme_Fix'], undefined],
])('a chain changes (%#)', async (own, before, now, severity) => {
  const [from, store] = [before, now].map((names) =>
    makeTree(
      Object.assign(
        { [ORIGINAL]: component(ADD) },
        ...names.map((name) => mixin(name === 'Acme_Fix' ? own : WRAPS, name)),
      ),
    ),
  );
  const severities = (await findingsIn('--from', from!, '--store', store!)).map((each) => each.severity);
  expect([...new Set(severities)]).toEqual(severity ? [severity] : []);
});

test("a change in a private function is on that function's line", async () => {
  const cart = (rate: number) => ({
    [ORIGINAL]: component(
      'add: function () {\nreturn tax();\n}',
      'uiComponent',
      `function tax() {\nreturn ${rate};\n}`,
    ),
  });
  expect(
    await findingsIn(...storesOf(mixin(extension('add: function () {}')), cart(1), cart(2))),
  ).toMatchObject([{ upstream: { line: 3, diff: '-return 1;\n+return 2;' } }]);
});
