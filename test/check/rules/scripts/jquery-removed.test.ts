import { expect, test } from 'vitest';
import { jQuery, PHTML, ruleOn, SCRIPT, STARTED, VIEW } from '../versions-support.ts';
import { marked } from '../marked.ts';

const check = ruleOn('jquery-removed');
const script = (body: string) => ({
  [SCRIPT]: `define(['jquery', 'mage/storage'], function ($, storage) {\n${body}\n});`,
});
const migrate = (version: string, isLoaded = true) => ({
  'lib/web/migrate.js': `/*! jQuery Migrate - v${version} */ jQuery.fn.size = function () {};`,
  [`${VIEW}/requirejs-config.js`]: `var config = { deps: [${isLoaded ? "'migrate'" : ''}] };`,
});
const [SIZE, LIVE] = [script("if ($('a').size() > 1) go();"), script("$('a').live('click', go);")];

test.each([
  ["var items = $('ul').find('li'); items.size();", 'error 2: jQuery 3.0 removed ".size"'],
  ['$(window).load(function () {});', '".load" for events'],
  ['var page = $(window); page.load(this.start);', '".load" for events'],
  ["$('img').error(go);", ".on('error'"],
  ["$.post('/a').done(go).error(go);", '.fail()'],
  ["var request = storage.get('/a'); request.success(go);", '.done()'],
  ['if ($.browser.msie) go();', 'jQuery 1.9 removed "$.browser"'],
  ["$('a').toggle(function () {}, function () {});", 'not bound'],
  ["go($('a').selector);", 'warning 2:'],
  ["$.widget('a.b', { go: function () { this.element.andSelf(); } });", '.addBack()'],
])('reports %s', (body, words) => {
  expect(check(script(body))).toEqual([expect.stringContaining(words)]);
});

test.each([
  'list.size(); console.error(1); $.error("no"); $("a").data("x").size();',
  "$('a').load('/page', function () {}); $('a').load(url); $('a').toggle(true);",
  "$.ajax({ success: go, error: go }).fail(go); $.trim(' ');",
  'if ($.browser && $.browser.msie) go();',
  "if ($.fn.size) $('a').size();",
  "try { $('a').size(); } catch (error) {}",
  "(function ($) { $('a').size(); })(Prototype);",
])('accepts %s', (body) => expect(check(script(body))).toEqual([]));

test('reads inline scripts', () => {
  expect(check({ [PHTML]: "<p></p>\n<script>jQuery('a').size();</script>" })).toEqual([
    expect.stringContaining('error 2:'),
  ]);
});

test("goes by the jQuery that wins, a theme's too", () => {
  expect(check({ ...SIZE, ...jQuery('1.12.4') })).toEqual([]);
  const copy = { 'app/design/frontend/Acme/old/web/jquery.js': '/*! jQuery v2.2.4 | */' };
  expect(check({ ...SIZE, ...copy }, { themes: { 'frontend/Acme/old': undefined } })).toEqual([]);
  expect(check({ ...script("$.trim(' ');"), ...jQuery('4.0.0') })).toHaveLength(1);
});

test('knows what each Migrate brings back, if it loads', () => {
  expect(check({ ...SIZE, ...migrate('3.3.2') })).toEqual([]);
  expect(check({ ...SIZE, ...migrate('3.3.2', false) })).toHaveLength(1);
  expect(check({ ...LIVE, ...migrate('3.3.2') })).toHaveLength(1);
  expect(check({ ...script("go($('a').context);"), ...migrate('3.3.2') })).toHaveLength(1);
  expect(check({ ...LIVE, ...migrate('1.4.1'), ...jQuery('1.12.4') })).toEqual([]);
});

test("accepts the store's own patch", () => {
  expect(check({ ...SIZE, [PHTML]: '<script>jQuery.fn.size = function () {};</script>' })).toEqual([]);
});

test("takes jQuery's own load for no patch, in any copy, but a second one in that file for one", () => {
  const LOAD = script('$(window).load(function () {});');
  const core = '/*! jQuery v3.7.1 */ jQuery.fn.load = function (url) {};';
  expect(check({ ...LOAD, 'lib/web/jquery.js': core })).toHaveLength(1);
  expect(check({ ...LOAD, [PHTML]: `<script>${core}</script>` })).toHaveLength(1);
  expect(check({ ...LOAD, 'lib/web/jquery.js': `${core} jQuery.fn.load = bind;` })).toEqual([]);
  expect(check({ ...LOAD, [PHTML]: '<script>jQuery.fn.load = bind;</script>' })).toEqual([]);
});

test.each([
  ["$('img').error(go);", 'jQuery.error = go; xhr.error = go; Slider.prototype.error = go;'],
  ["$.get('/a').error(go);", 'jQuery.fn.error = go;'],
])('%s is not mended by a member of something else', (body, patch) => {
  expect(check({ ...script(body), [PHTML]: `<script>${patch}</script>` })).toHaveLength(1);
});

test('marks the fault and names its subject', () => {
  expect(marked('jquery-removed', { ...jQuery('3.7.1'), ...SIZE })).toEqual([['size', '.size']]);
});

test.each(["return; $('a').size();", "if ($.fn.jquery < '3') $('a').size();"])('accepts %s', (body) => {
  expect(check(script(body))).toEqual([]);
});

test('accepts a Migrate from another host', () => {
  const tag = '<script src="https://cdn.test/jquery-migrate-3.4.1.js"></script>';
  expect(check({ ...SIZE, [PHTML]: tag })).toEqual([]);
});

test('is a warning where an older copy may have taken the global', () => {
  const files = {
    [`${VIEW}/web/js/old.min.js`]: '/*! jQuery v1.12.4 | */',
    [PHTML]: "<script>require(['Acme_Fix/js/old.min'], function () { jQuery('a').size(); });</script>",
  };
  expect(check(files)).toEqual([expect.stringMatching(/^warning .* jQuery 1\.12\.4 has loaded last/)]);
});

const LOADS = "this.find('img').load(function () {});";
const library = (body: string, use = "$('a').spin();") => ({
  [`${VIEW}/web/js/lib/spin.js`]: `/*! Spin v1.0.0 */ (function ($) { ${body} })(jQuery);`,
  [SCRIPT]: `define(['jquery', 'Acme_Fix/js/lib/spin'], function ($) { ${use} });`,
});

test.each([
  [`$.fn.spin = function () { ${LOADS} };`, ['error']],
  ["function start() { $('img').size(); } $.fn.spin = function () { return this.each(start); };", ['error']],
  ['$(window).load(go);', ['error']],
  [`$.fn.spin = function (options) { if (options.waits) ${LOADS} };`, ['warning']],
  [`$.fn.spin = function (options) { if (!options.waits) return; ${LOADS} };`, ['warning']],
  [`$.fn.spin = function (options) { if (options.waits) if (options.images) ${LOADS} };`, []],
  [`$.fn.spin = $.noop; $.fn.other = function () { ${LOADS} };`, []],
  ['$.fn.spin = function () { window.loader.load(function () {}); };', []],
])('a library that has %s', (body, expected) => {
  expect(check(library(body)).map((each) => each.split(' ')[0])).toEqual(expected);
});

test("a library's finding is in the library, and goes when no script calls the plugin", () => {
  const plugin = `$.fn.spin = function () { ${LOADS} };`;
  expect(check(library(plugin))).toEqual([expect.stringContaining('web/js/a.js uses this library')]);
  expect(marked('jquery-removed', { ...STARTED, ...library(plugin) })).toEqual([['load', '.load']]);
  expect(check(library(plugin, ''))).toEqual([]);
});
