import { expect, test } from 'vitest';
import { amd, CART, codesOf, config, findingsOf, MIXIN, mixin, scripts, underlined } from '../../support.ts';

const REPLACING = scripts({ [MIXIN]: amd([], 'return function (target) { return { inner: target }; };') });
const user = (text: string) => scripts({ 'Acme_Core/js/user': text });
const template = (text: string) => ({ 'Acme_Core/view/frontend/templates/cart.phtml': text });
const inline = `require(['${CART}'], function (cart) { cart.go(); });`;

test.each([
  `define(['require'], function (load) {\n load(['${CART}'], function (cart) {}); });`,
  `define(['require'], (require) => () =>\n require(['./cart']));`,
  `define(function (require) {\n return require('${CART}'); });`,
  `define(function (require) {\n return require('${CART}'); });${'\n// More.'.repeat(7000)}`,
])('fires for a local require (%#)', (text) => {
  expect(findingsOf({ ...REPLACING, ...user(text) })).toMatchObject([
    { code: 'mixin-bypassed', severity: 'warning', line: 2, target: CART, mixin: MIXIN },
  ]);
});

test.each([
  `define([], function () { require(['${CART}'], function (cart) {}); });`,
  `define(['require'], function (require) { window.require(['${CART}'], function (cart) {}); });`,
  `define(['require'], function (require) { return function (require) { require(['${CART}']); }; });`,
  `define(function (require) { require('${CART}'); });`,
  `define(['require'], function (require) { require(['text!${CART}.js']); });`,
])('leaves %s alone', (text) => expect(codesOf({ ...REPLACING, ...user(text) })).toEqual([]));

test('knows that CommonJS style runs the mixins, so that changes in place are seen', () => {
  expect(codesOf(user(`define(function (require) { return require('${CART}'); });`))).toEqual([]);
  expect(codesOf(user(`define(function (require) { require(['${CART}'], function (cart) {}); });`))).toEqual([
    'info mixin-bypassed',
  ]);
});

test.each([
  `<p><?= $a ?></p>\n<script>${inline}</script>`,
  `<?php $script = <<<script\n${inline}\nscript;\n?>`,
])('fires for the inline race in %j', (text) => {
  expect(findingsOf({ ...REPLACING, ...template(text) })).toMatchObject([
    { code: 'mixin-bypassed', severity: 'warning', line: 2 },
  ]);
  expect(codesOf(template(text))).toEqual(['info mixin-bypassed']);
});

test.each([
  `<script>require(['domReady!'], function () { ${inline} });</script>`,
  `<script>// ${inline}\n</script>`,
  `<!-- <script>${inline}</script> -->`,
  `<script>var require = window.parent.require; ${inline}</script>`,
  `<script type="text/x-magento-init">{"*": {"${CART}": {}}}</script>`,
  `<script></script><button onclick="${inline}">`,
])('sees no race in %s', (text) => expect(codesOf({ ...REPLACING, ...template(text) })).toEqual([]));

test('skips a template that the theme replaces', () => {
  const themed = { 'app/design/frontend/Acme/a/Acme_Core/templates/cart.phtml': '<p>' };
  expect(
    codesOf(
      { ...REPLACING, ...template(`<script>${inline}</script>`), ...themed },
      { themes: { 'frontend/Acme/a': undefined } },
    ),
  ).toEqual([]);
});

test.each([
  ['Magento_Persistent', []],
  ['Acme_Other', ['info mixin-bypassed']],
])('an inline require of a target that %s changes in place', (module, codes) => {
  const files = {
    ...scripts({ 'Acme_Core/js/data': amd(), [`${module}/js/mixin`]: mixin() }),
    ...config(module, { 'Acme_Core/js/data': { [`${module}/js/mixin`]: true } }),
    'Acme_Core/view/frontend/templates/a.phtml':
      "<script>require(['Acme_Core/js/data'], function (a) { a.go(); });</script>",
  };
  expect(codesOf(files)).toEqual(codes);
});

test.each([
  [user(`define(['require'], (require) => require(['./cart'], (cart) => cart));`), './cart'],
  [template(`<script>(function () { ${inline} })();</script>`), CART],
])('underlines the id, which is its subject (%#)', (files, id) => {
  const [finding] = findingsOf({ ...REPLACING, ...files });
  expect([underlined(files, finding!), finding!.subject]).toEqual([id, [id]]);
});
