import { describe, expect, test } from 'vitest';
import { amd, CART, codesOf, config, findingsOf, MIXIN, mixin, scripts } from './support.ts';

describe('mixin-bypassed', () => {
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
    expect(
      codesOf(user(`define(function (require) { require(['${CART}'], function (cart) {}); });`)),
    ).toEqual(['info mixin-bypassed']);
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
});

describe('checkout-only-dependency', () => {
  const [ORDER, HELPER] = ['Acme_Till/js/order', 'Acme_Fix/js/helper'];
  const READ = 'var items = window.checkoutConfig.items; return {};';
  const dragging = (body = READ) =>
    scripts({ [MIXIN]: mixin([HELPER]), [HELPER]: amd([ORDER]), [ORDER]: amd([], body) });
  const layout = (handle: string, xml = `<item name="component" xsi:type="string">${CART}</item>`) => ({
    [`Acme_Core/view/frontend/layout/${handle}.xml`]: `<page>${xml}</page>`,
  });
  const IN_CHECKOUT = layout('checkout_index_index');

  test('gives the path and the pages', () => {
    const [finding, ...others] = findingsOf({
      ...dragging(),
      ...IN_CHECKOUT,
      ...layout('catalog_product_view'),
    });
    expect(others).toEqual([]);
    expect(finding).toMatchObject({
      code: 'checkout-only-dependency',
      severity: 'warning',
      target: CART,
      mixin: MIXIN,
    });
    expect(finding!.message).toContain(`${MIXIN} → ${HELPER} → ${ORDER}`);
    expect(finding!.message).toContain('catalog_product_view');
  });

  test.each([
    ['deps', { ...IN_CHECKOUT, ...config('Acme_Core', {}, { deps: [CART] }) }],
    [
      "a template's component",
      {
        ...IN_CHECKOUT,
        ...layout('default', '<block template="Acme_Core::bar.phtml"/>'),
        ...scripts({ 'Acme_Core/js/bar': amd([CART]) }),
        'Acme_Core/view/frontend/templates/bar.phtml': `<p data-mage-init='{"Acme_Core/js/bar": {}}'>`,
      },
    ],
    ['a module with no part in the checkout', {}],
  ])('sees a use off the checkout in %s', (_, files) => {
    expect(codesOf({ ...dragging(), ...files })).toEqual(['warning checkout-only-dependency']);
  });

  test.each([
    ['window.checkoutConfig', []],
    ['window.other', ['warning checkout-only-dependency']],
  ])('a define under a test of %s', (condition, codes) => {
    const guarded = `if (${condition}) { ${mixin([HELPER])} } else { ${mixin()} }`;
    expect(codesOf({ ...dragging(), ...scripts({ [MIXIN]: guarded }) })).toEqual(codes);
  });

  test('spares the mixin of a target that is only in the checkout, or needs its settings anyway', () => {
    expect(codesOf({ ...dragging(), ...IN_CHECKOUT })).toEqual([]);
    const found = findingsOf({ ...dragging(), ...layout('default'), ...scripts({ [CART]: amd([ORDER]) }) });
    expect(found).toMatchObject([
      { code: 'checkout-only-dependency', file: expect.stringMatching(/cart\.js$/) },
    ]);
    expect(found[0]).not.toHaveProperty('mixin');
  });

  test.each([
    ['var all = window.checkoutConfig, items = all.items;', true],
    ['const { items } = checkoutConfig;', true],
    ['if (window.checkoutConfig.isOn) print();', true],
    ['return { items: function () { return window.checkoutConfig.items; } };', false],
    ['var items = window.checkoutConfig && window.checkoutConfig.items;', false],
    ['var items = window.checkoutConfig?.items;', false],
    ['var all = window.checkoutConfig || {}, items = all.items;', false],
    [`if (!window.checkoutConfig) return {}; ${READ}`, false],
    [`window.checkoutConfig = window.checkoutConfig || {}; ${READ}`, false],
    [`try { ${READ} } catch (error) {}`, false],
  ])('%s throws at load: %s', (body, throws) => {
    expect(codesOf({ ...dragging(body), ...layout('default') })).toHaveLength(Number(throws));
  });
});

describe('jquery-ui-compat', () => {
  const ui = (to: string) => config('Acme_Core', {}, { paths: { 'jquery/ui': to } });
  const heavy = scripts({ [MIXIN]: mixin(['jquery/ui']) });

  test('is a warning for a mixin, and info for another script', () => {
    expect(codesOf({ ...ui('jquery/compat'), ...heavy })).toEqual(['warning jquery-ui-compat']);
    expect(
      codesOf({ ...ui('jquery/compat'), ...scripts({ 'Acme_Fix/js/tabs': amd(['jquery/ui']) }) }),
    ).toEqual(['info jquery-ui-compat']);
  });

  test("is silent for single widgets, a store's own build and the admin", () => {
    expect(
      codesOf({ ...ui('jquery/compat'), ...scripts({ [MIXIN]: mixin(['jquery-ui-modules/widget']) }) }),
    ).toEqual([]);
    expect(codesOf({ ...ui('js/small-ui'), ...heavy })).toEqual([]);
    expect(codesOf(heavy, { view: { area: 'adminhtml' } })).toEqual([]);
  });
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
