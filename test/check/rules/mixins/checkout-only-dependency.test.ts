import { expect, test } from 'vitest';
import { amd, CART, codesOf, config, findingsOf, MIXIN, mixin, scripts, underlined } from '../../support.ts';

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

test('underlines the dependency that leads there', () => {
  const [finding] = findingsOf(dragging());
  expect([underlined(dragging(), finding!), finding!.subject]).toEqual([HELPER, [HELPER]]);
});

test('is silent if an extension prints the settings on every page', () => {
  const printed = {
    ...layout('default', '<block template="Acme_Core::pay.phtml"/>'),
    'Acme_Core/view/frontend/templates/pay.phtml': '<script>window.checkoutConfig = {};</script>',
  };
  expect(codesOf({ ...dragging(), ...printed })).not.toContain('warning checkout-only-dependency');
});

const QUOTE = 'Magento_Checkout/js/model/quote';
const STOCK = scripts({ [QUOTE]: amd([], READ) });
const inTemplate = (handle: string, script: string) => ({
  ...layout(handle, '<block template="Acme_Core::bar.phtml"/>'),
  'Acme_Core/view/frontend/templates/bar.phtml': `<script>${script}</script>`,
});

test.each([
  ['a template', inTemplate('checkout_onepage_success', `require(['${QUOTE}'], function () {});`)],
  ['a layout', layout('cms_index_index', `<item name="component" xsi:type="string">${QUOTE}</item>`)],
  ['deps', config('Acme_Core', {}, { deps: [QUOTE] })],
  [
    "a script's require",
    { ...scripts({ [HELPER]: `require(['${QUOTE}']);` }), ...config('Acme_Core', {}, { deps: [HELPER] }) },
  ],
])("reports %s that asks for Magento's quote away from the checkout", (_, files) => {
  const found = findingsOf({ ...STOCK, ...files });
  expect(found).toMatchObject([{ code: 'checkout-only-dependency', subject: [QUOTE] }]);
  expect(underlined(files, found[0]!)).toContain(QUOTE);
});

test.each([QUOTE, HELPER])('spares a require of %s behind a test', (id) => {
  const files = inTemplate('cms_index_index', `if (window.checkoutConfig) require(['${id}']);`);
  expect(codesOf({ ...STOCK, ...scripts({ [HELPER]: amd([QUOTE]) }), ...files })).toEqual([]);
});

test.each([
  [[], ['warning checkout-only-dependency']],
  [['domReady!'], []],
])("the checkout's head asks for a module that waits for %j", (dependencies, codes) => {
  const files = {
    ...scripts({ [HELPER]: `require(['${ORDER}']);`, [ORDER]: amd(dependencies, READ) }),
    ...layout(
      'checkout_index_index',
      '<head><script src="Acme_Fix::js/helper.js"/></head><block template="Acme_Core::bar.phtml"/>',
    ),
    'Acme_Core/view/frontend/templates/bar.phtml': '<script>window.checkoutConfig = {};</script>',
    'Acme_Till/view/frontend/layout/checkout_index_index.xml': `<page><item name="component" xsi:type="string">${CART}</item></page>`,
  };
  expect(codesOf(files)).toEqual(codes);
});
