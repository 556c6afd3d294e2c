import { expect, test } from 'vitest';
import { component, layout, MAIN, reportsOf, shown, started } from '../../pages.ts';
import { amd, scripts } from '../../support.ts';
import { marked } from '../marked.ts';

const reports = reportsOf('name-undeclared');
const inModule = (body: string) => started(amd([], body));
const takers = (id: string, name: string) => {
  const text = `define(['${id}'], function (${name}) {});`;
  return scripts({ 'Acme_Core/js/one': text, 'Acme_Core/js/two': text });
};

test.each([
  [
    'function a() { var total; } return function () { return total; };',
    /^error 2: "total" .* another function/,
  ],
  ["'use strict'; total = 1;", /^error 2: "total" .* strict mode/],
  ['return { open: function () { redraw(); }, redraw: function () {} };', /^error .* this\.redraw\?/],
  ['var basket = {}; return baskt.id;', /^error .* "basket"\?/],
  ['return { open: function () { self.redraw(); } };', /^error 2: "self" .* no "redraw"/],
  ['total.add(); const total = {};', /^error 2: "total" is used before/],
  ['var url = url.build();', /^error 2: "url" is used before/],
  ['new Cart(); class Cart {}', /^error 2: "Cart" is used before/],
  ["'use strict'; if (window.top) { function draw() {} } draw();", /^error 2: "draw"/],
  ['function a() { if (window.top) { function draw() {} } } draw();', /^error 2: "draw"/],
  ['if (window.top) { async function draw() {} } draw();', /^error 2: "draw"/],
  ['return mystery.id;', /^warning 2: "mystery" .* on every page/],
])('reports %s', (body, expected) => {
  expect(reports(inModule(body))).toEqual([expect.stringMatching(expected)]);
});

test.each([
  'return [document, URL, require, define, arguments, dataLayer];',
  'total = 1; return total;',
  "return typeof Maps !== 'undefined' && Maps.open();",
  'return window.tracker && tracker.send();',
  '/* global tracker */ tracker.send();',
  'try { tracker.send(); } catch (error) {}',
  'function later() { return total.id; } const total = {};',
  'if (!cache) { var cache = {}; }',
  'for (var i = 0; i < 2; i++) { if (i) last.go(); var last = {}; }',
  'for (const each of []) each.go();',
  'if (window.top) { function draw() {} } draw();',
  'try { function draw() {} } finally {} return function () { draw(); };',
  'self.setTimeout(function () { self.location.reload(); });',
  "'use strict'; return { a: function () { self = this; self.b().c(); }, b: function () {} };",
])('accepts %s', (body) => expect(reports(inModule(body))).toEqual([]));

test('names the module that other scripts take under the name', () => {
  expect(reports({ ...inModule("$t('Hi');"), ...takers('mage/menu', '$t') })).toEqual([
    expect.stringMatching(/^error .* Add "mage\/menu"/),
  ]);
});

test.each([
  shown('<script>window.shop = {};</script>'),
  shown('<script>\nvar shop = <?= $json ?>;\n</script>'),
  shown('<div id="other"></div><script>\nfunction shop() {}\n</script>'),
  scripts({ 'Acme_Core/js/old': 'var shop = {};' }),
  scripts({ 'Acme_Core/js/leak': 'define(function () { return function () { this.shop = {}; }; });' }),
  { 'Acme_Page/view/frontend/templates/form.phtml': '<form id="shop"></form>' },
])("knows the store's own globals: %j", (maker) => {
  expect(reports({ ...inModule('shop.open();'), ...maker })).toEqual([]);
});

test.each([
  '(function (root, make) { if (define.amd) define(make); else root.shop = make(); })(this, function () {});',
  'define(function () {\n  var shop = {};\n});',
])('takes no global from %s', (code) => {
  expect(reports({ ...inModule('shop.open();'), ...scripts({ 'Acme_Core/js/lib': code }) })).toHaveLength(1);
});

test("a global counts only on its own pages, if the name is usually a module's", () => {
  const files = (handle: string) => ({
    ...scripts({ [MAIN]: amd([], 'return quote.id;') }),
    ...layout(component(MAIN), 'cms_index_index'),
    ...takers('mage/menu', 'quote'),
    ...shown('<script>window.quote = {};</script>', handle),
  });
  expect(reports(files('checkout_index_index'))).toHaveLength(1);
  expect(reports(files('cms_index_index'))).toEqual([]);
});

test("a template's global is no stand-in for the module of the same name", () => {
  const files = (use: string) => ({
    ...inModule(use),
    ...takers('Acme_Core/js/data', 'customerData'),
    ...scripts({ 'Acme_Core/js/data': 'define({ get: function () {} });' }),
    ...shown('<script>window.customerData = {};</script>'),
  });
  expect(reports(files("customerData.get('cart');"))).toEqual([expect.stringMatching(/has no "get"/)]);
  expect(reports(files('return customerData.email;'))).toEqual([]);
});

test('$ is global only until the store calls noConflict', () => {
  const files = {
    ...started(amd(['jquery'], "$('a');")),
    ...takers('jquery', '$'),
    'lib/web/jquery.js': 'window.jQuery = window.$ = function () {};',
  };
  const config = "var config = {}; require(['jquery'], function ($) { $.noConflict(); });";
  expect(reports(files)).toEqual([]);
  expect(reports({ ...files, 'Acme_Core/view/base/requirejs-config.js': config })).toHaveLength(1);
});

test('a module that loads outside scripts may use their globals, but not a stray local', () => {
  const outside = "document.createElement('script');";
  expect(reports(inModule(`${outside} PayKit.start(); paykit.start();`))).toEqual([]);
  expect(reports(inModule(`${outside} return atob(encoded);`))).toHaveLength(1);
});

test("judges inline scripts at the template's line, and not what PHP may declare", () => {
  expect(
    reports(shown("<?php\n$a = 1;\n?>\n<script>\nmystery.go('<?= $a ?>', <?= $a ?>);</script>")),
  ).toEqual([expect.stringMatching(/^warning 5: "mystery"/)]);
  expect(reports(shown('<script><?= $block->getJs() ?>; mystery.go();</script>'))).toEqual([]);
});

test.each([
  ['data = 1;', 1],
  ['window.data = 1;', 0],
])("another module's %s", (code, count) => {
  expect(
    reports({
      ...shown(`<script>\n${code}\n</script>`),
      ...started(amd([], 'function a(data) {} alert(data);')),
    }),
  ).toHaveLength(count);
});

test.each([
  ['cconsole.log(1);', 1],
  ['alert(METHOD_ID);', 1],
  ['alert(SDK_MODE); PayKit.start();', 0],
  ['return { a() { var self = this; }, b() { self.saved = 1; } };', 1],
  ['self.saved = 1;', 0],
])("tells a slip from a service's global in %s", (body, count) => {
  const files = {
    ...started(amd(['https://pay.test/sdk.js'], body)),
    ...scripts({ 'Acme_Page/js/other': amd([], "const METHOD_ID = 'a';") }),
  };
  expect(reports(files)).toHaveLength(count);
});

test('marks the fault and names its subject', () => {
  expect(marked('name-undeclared', inModule('return mystery.id;'))).toEqual([['mystery', 'mystery']]);
});

const MAKERS = [
  '(function (w) { w.shop = {}; })(window);',
  '(function (w) { w.shop = {}; }(this));',
  '!function (a) { a.shop = a.shop || {}; }(self);',
  '((w) => { w.shop ??= {}; })(globalThis);',
  "(function (w) { w['shop'] = {}; })(typeof window !== 'undefined' ? window : this);",
  "(function () { 'use strict'; this.shop = {}; }).call(window);",
  '(function (a, w) { w.shop = {}; }).apply(null, [1, window]);',
  '(function () { var w = this, v = w.top; v.shop = {}; })();',
  "define(function () { 'use strict'; const w = window; w.shop = {}; });",
  "(function () { function start(w) { w.shop = {}; } start(Function('return this')()); })();",
  '(function () { var find = function () { return window; }; find().shop = {}; })();',
  '(function (n) { n.g = window; return function (r) { r.g.shop = {}; }; })({});',
  '(function (w) { Object.assign(w, { a: 1, shop: {} }); })(window);',
  '(function (shop) { var api = { shop: shop }; jQuery.extend(true, window, api); })();',
  '(function (shop) { Object.assign(window, { shop }); })();',
  "Object.defineProperty(window, 'shop', { value: {} });",
  "(function (w) { const key = 'shop'; w[key] = {}; })(window);",
  "(function (w, d, name) { w[name] = w[name] || []; })(window, document, 'shop');",
  "!function (a, b) { b[a] = {}; }('shop', this);",
  "(function () { function share(name, value) { window[name] = value; } share('shop', {}); })();",
  '!function (a, b) { b(a); }(window, function (c) { c.shop = {}; });',
  '(function (root, make) { define(function () { return make(root); }); })(this, function (w) { w.shop = {}; });',
  "(function (root) { if (typeof exports === 'undefined') root.shop = {}; })(this);",
];

test.each(MAKERS)('takes the global from %s, in a script, a library or a template', (code) => {
  const files = [
    scripts({ 'Acme_Core/js/a': code }),
    scripts({ 'Acme_Core/js/a.min': code }),
    shown(`<script>${code}</script>`),
  ];
  expect(
    files.map((maker) =>
      reports({ ...inModule('shop.open();'), ...maker }).filter((each) => each.includes('"shop"')),
    ),
  ).toEqual([[], [], []]);
});

test.each([
  '(function (w) { w.shop = {}; })({});',
  '(function (window) { window.shop = {}; })({});',
  '(function (a, b) { b.shop = {}; })(window, {});',
  '// window.shop = {};',
  'Object.assign({}, window, { shop: {} });',
  "(function (root) { typeof module === 'object' ? (root.shop = {}) : define({}); })(this);",
])('takes no global from %s, in a script or a library', (code) => {
  for (const id of ['Acme_Core/js/a', 'Acme_Core/js/a.min'])
    expect(reports({ ...inModule('shop.open();'), ...scripts({ [id]: code }) })).toHaveLength(1);
});

test.each([
  ['<script>var <?= $side ?>Options = {};</script>', 0],
  ["<script>window['north<?= $kind ?>'] = {};</script>", 0],
  ["<?php echo $renderer->renderTag('script', [], 'window.northOptions = ' . $json, false) ?>", 0],
  ['<script>var <?= $side ?>Settings = {};</script>', 1],
  ['<script>var <?= $name ?> = {};</script>', 1],
])("a name in another module's %s leaves %d findings", (text, count) => {
  expect(reports({ ...inModule('northOptions.open();'), ...shown(text) })).toHaveLength(count);
});

test.each([
  { 'Acme_Page/view/frontend/templates/a.phtml': '<script>var <?= $name ?> = {};</script>' },
  { 'Acme_Core/view/base/requirejs-config.js': 'var config = {}; window.shop = {};' },
])('accepts a global that may come from %j', (maker) => {
  expect(reports({ ...inModule('shop.open();'), ...maker })).toEqual([]);
});

test.each([
  'return 1; total.add();',
  'if (false) total.add();',
  'function unused() { total.add(); unused(); }',
  "if (typeof exports === 'object') module.exports = total;",
  "typeof define === 'function' && define.amd ? alert(1) : alert(total);",
  'with (document.forms[0]) total.focus();',
  "eval('var total = 1'); return total;",
  "if ('total' in window) total.add();",
  '(function (w) { if (w.total) total.add(); })(window);',
  'if (self.total) self.total.add();',
])('accepts %s, which cannot be said to throw', (body) => expect(reports(inModule(body))).toEqual([]));

test.each([
  'return go(); function go() { total.add(); }',
  "if (typeof exports === 'undefined') total.add();",
  'with (total) alert(1);',
])('still reports %s', (body) => expect(reports(inModule(body))).toHaveLength(1));
