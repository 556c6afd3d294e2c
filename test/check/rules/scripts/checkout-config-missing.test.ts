import { expect, test } from 'vitest';
import { amd, CART, codesOf, config, findingsOf, MIXIN, scripts, underlined } from '../../support.ts';

const [PANEL, READ] = ['Acme_Core/js/panel', 'window.checkoutConfig.motto'];
const [ERROR, WARNING] = ['error checkout-config-missing', 'warning checkout-config-missing'];
const BASE = 'Acme_Core/js/base';

const layout = (handle: string, xml: string, module = 'Acme_Core') => ({
  [`${module}/view/frontend/layout/${handle}.xml`]: `<page>${xml}</page>`,
});
const template = (handle: string, text: string, module = 'Acme_Core') => ({
  ...layout(handle, `<block template="${module}::a.phtml"/>`, module),
  [`${module}/view/frontend/templates/a.phtml`]: text,
});
const started = (handle = 'catalog_product_view', id = PANEL) =>
  template(handle, `<p data-mage-init='{"${id}": {}}'>`);
const panel = (body: string) =>
  scripts({
    [BASE]: amd([], 'return window.Base;'),
    [PANEL]: `define(['${BASE}'], function (Base) { ${body} });`,
  });
const printed = (handle: string) =>
  template(handle, '<script>window.checkoutConfig = {};</script>', 'Acme_Till');

test('underlines the read, and names the page', () => {
  const files = { ...panel(`return Base.extend({ defaults: { motto: ${READ} } });`), ...started() };
  const found = findingsOf(files);
  expect(found).toMatchObject([{ severity: 'error', pages: ['catalog_product_view'] }]);
  expect([underlined(files, found[0]!), found[0]!.subject]).toEqual([
    'window.checkoutConfig',
    ['checkoutConfig'],
  ]);
});

test.each([
  [`return () => ${READ};`, true],
  [
    `return Base.extend({ initialize() { this._super(); this.show(); return this; }, show() { ${READ}; } });`,
    true,
  ],
  [`function read() { return ${READ}; } read();`, true],
  [`(function () { ${READ}; })();`, true],
  [`require([], function () { ${READ}; });`, true],
  [`for (var key in ${READ}) print(key);`, true],
  [`${READ}?.length;`, true],
  [`return Base.extend({ show() { ${READ}; } });`, false],
  [`return Base.extend({ _init() { ${READ}; } });`, false],
  [`return { initialize() { ${READ}; } };`, false],
  [`return function (options) { if (options.isCart) ${READ}; };`, false],
  [`function check() { if (!window.checkoutConfig) throw new Error(); } check(); ${READ};`, false],
  [`function fill() { window.checkoutConfig = {}; } if (!window.checkoutConfig) fill(); ${READ};`, false],
  [`window.checkoutConfig?.show(${READ});`, false],
  [`return async function () { await Base.load(); ${READ}; };`, false],
  [`setTimeout(function () { ${READ}; });`, false],
])('%s throws: %s', (body, throws) => {
  expect(codesOf({ ...panel(body), ...started() })).toEqual(throws ? [ERROR] : []);
});

test.each([
  ['the checkout', started('checkout_index_index'), []],
  ['a page that prints it', { ...started(), ...printed('catalog_product_view') }, []],
  ['a block of every page', started('default'), [WARNING]],
  ['deps', config('Acme_Core', {}, { deps: [PANEL] }), [ERROR]],
  [
    'deps, ahead of the body',
    { ...config('Acme_Core', {}, { deps: [PANEL] }), ...printed('default') },
    [WARNING],
  ],
  ['a test', template('cms_index_index', `<script>if (window.isCart) require(['${PANEL}']);</script>`), []],
])('a module that is loaded by %s', (_, files, codes) => {
  expect(codesOf({ ...panel(`${READ};`), ...files })).toEqual(codes);
});

test('does not take a function that is only loaded to be called', () => {
  expect(
    codesOf({ ...panel(`return () => ${READ};`), ...config('Acme_Core', {}, { deps: [PANEL] }) }),
  ).toEqual([]);
});

test("sees a mixin's method that runs as its target starts", () => {
  const files = scripts({
    [CART]: amd([], 'return function () {};'),
    [MIXIN]: amd([], `return (target) => function () { ${READ}; return target(); };`),
  });
  expect(codesOf({ ...files, ...started('cms_index_index', CART) })).toEqual([ERROR]);
});

test('sees an inline script', () => {
  expect(codesOf(template('cms_index_index', `<script>${READ};</script>`))).toEqual([ERROR]);
});

test.each([
  [`${READ};`, '', [ERROR]],
  [`require([], function () { ${READ}; });`, '', [WARNING]],
  [`require(['domReady!'], function () { ${READ}; });`, '', []],
  [`${READ};`, 'defer="defer"', []],
])("%s %s in the checkout's head", (text, attribute, codes) => {
  const files = {
    ...scripts({ [PANEL]: text }),
    ...layout('checkout_index_index', `<head><script src="Acme_Core::js/panel.js" ${attribute}/></head>`),
    ...printed('checkout_index_index'),
  };
  expect(codesOf(files)).toEqual(codes);
});

test.each([
  ['head.additional', [ERROR]],
  ['footer', []],
])('an inline script in the %s of the checkout', (name, codes) => {
  const files = {
    ...template('checkout_index_index', `<script>${READ};</script>`),
    ...layout(
      'checkout_index_index',
      `<body><container name="${name}"><block name="a" template="Acme_Core::a.phtml"/></container></body>`,
    ),
    ...printed('checkout_index_index'),
  };
  expect(codesOf(files)).toEqual(codes);
});
