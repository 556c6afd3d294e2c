import { expect, test } from 'vitest';
import { CART, complete, OWN } from './support.ts';

const CONFIG = 'Acme_Fix/view/frontend/requirejs-config.js';
const PROJECT = 'project/requirejs-config.ts';
const PHTML = 'Acme_Fix/view/frontend/templates/a.phtml';
const HTML = 'Acme_Fix/view/frontend/web/template/a.html';
const XML = 'Acme_Fix/view/frontend/layout/default.xml';
const INIT = '<script type="text/x-magento-init">';

test.for([
  [OWN, "define(['‸'], function () {});", 'cart', ''],
  [OWN, "define(['Acme_Co‸re/js/x', 'b'], function () {});", CART, 'Acme_Core/js/x'],
  [OWN, "define([\r\n\t'jquery',\r\n\t'Acme‸\r\n], function ($) {\r\n\t'use strict';\r\n});", CART, 'Acme'],
  [OWN, "define(['Acme‸], function () { 'use strict'; });", CART, 'Acme'],
  [OWN, "define([\n'jquery'\n'ma‸'\n'ko'], function () {", 'mage/url', 'ma'],
  [OWN, '/* é😀 */ define("name", ["‸', CART, ''],
  [OWN, "var a = 'not closed;\nvar b = /['\"]/;\nrequire(['‸", CART, ''],
  [OWN, "define(function (require) { var a = require('‸", CART, ''],
  [OWN, "define(['text!‸'], function () {});", 'text!Acme_Core/template/row.html', 'text!'],
  [OWN, "define(['./‸'], function () {});", './helper', './'],
  [OWN, "Base.extend({ defaults: { template: '‸", 'Acme_Core/row', ''],
  [OWN, "this.rowTmpl = 'co‸';", 'core/cell', 'co'],
  [OWN, 'list.push({ type: 1, component: `‸` });', CART, ''],
  [OWN, "require.config({ shim: { a: ['‸", 'cart', ''],
  [CONFIG, "var config = { map: { '*': { a: '‸' } } };", CART, ''],
  [CONFIG, "var config = { map: { '*': { 'Acme‸' } } };", CART, 'Acme'],
  [CONFIG, "var config = { deps: ['‸", 'cart', ''],
  [CONFIG, "var config = { shim: { a: { deps: ['‸'] } } };", 'cart', ''],
  [CONFIG, "var config = { config: { mixins: {\n'‸\n} } };", CART, ''],
  [CONFIG, `var config = { config: { mixins: { '${CART}': { '‸': true } } } };`, 'Acme_Fix/js/helper', ''],
  [PROJECT, "export default defineConfig({ mixins: [{ target: ['‸", CART, ''],
  [PROJECT, "const a: number = 1;\nexport default defineConfig({ areas: { base: { deps: ['‸", 'cart', ''],
  [PHTML, `${INIT}{"*": {"‸`, 'cart', ''],
  [PHTML, `${INIT}{"#<?= $id ?>": {"a": <?= $json ?>, "Acme‸": {}}}</script>`, CART, 'Acme'],
  [PHTML, `${INIT}{"*": {"app": {"components": {"a": {"component": "‸"}}}}}</script>`, CART, ''],
  [PHTML, `<div data-mage-init='{"‸"}'></div>`, 'cart', ''],
  [PHTML, `<div class="a" data-mage-init='{"ca‸\n<p class='b'>`, 'cart', 'ca'],
  [PHTML, '<div data-mage-init="{&quot;ca‸&quot;: {}}">', 'cart', 'ca'],
  [PHTML, "<script>var a = <?= $a ?>; require(['‸</script>", CART, ''],
  [HTML, "<!-- ko template: { name: '‸", 'Acme_Core/row', ''],
  [HTML, `<render args="'Ac‸'"/>`, 'Acme_Core/row', 'Ac'],
  [XML, '<page><item name="component" xsi:type="string">\n  Acme‸\n</item>', CART, 'Acme'],
  [XML, '<page a="><item name="template"><![CDATA[‸', 'Acme_Core/row', ''],
  [XML, '<form><field component="‸', CART, ''],
  [XML, '<form><elementTmpl>‸</elementTmpl></form>', 'Acme_Core/row', ''],
  [XML, "<form><column bodyTmpl='‸'/></form>", 'Acme_Core/row', ''],
  [XML, '<page><referenceBlock template="Acme_Core::‸"/></page>', 'Acme_Core::list.phtml', 'Acme_Core::'],
  [XML, '<page><item name="form">Acme_Core::‸', 'Acme_Core::list.phtml', 'Acme_Core::'],
  [XML, '<page><head><script src="‸"/></head></page>', 'Acme_Core::js/cart.js', ''],
  [XML, '<page><head><script src="‸"/></head></page>', 'mage/url.js', ''],
])('offers an id in %s for %j', ([file, text, label, typed]) => {
  const { labels, replaced } = complete({ [file]: text });
  expect(labels).toContain(label);
  expect(replaced).toBe(typed);
});

test.for([
  [OWN, "// define(['‸"],
  [OWN, "define([], function () { alert('‸'); });"],
  [OWN, "other(['‸']);"],
  [OWN, "define(['cart'‸], function () {});"],
  ['project/src/a.ts', "require(['‸']);"],
  [CONFIG, "var config = { shim: { a: { exports: '‸' } } };"],
  [CONFIG, "var config = { paths: { '‸' } };"],
  [PROJECT, "export default defineConfig({ mixins: [{ source: '‸' }] });"],
  [PHTML, `${INIT}{"‸": {}}</script>`],
  [PHTML, `${INIT}{"*": {"cart": {"‸": 1}}}</script>`],
  [PHTML, `${INIT}{"*": {"<?= $a‸ ?>": {}}}</script>`],
  [PHTML, `<!-- <div data-mage-init='{"‸"}'> -->`],
  [XML, '<page><!-- <item name="component">‸</item> --></page>'],
  [XML, '<page><item name="component"/>‸</page>'],
  [XML, '<page><item name="component">a</item>‸</page>'],
  [XML, '<page><item name="title">‸</item></page>'],
])('offers nothing in %s for %j', ([file, text]) => {
  expect(complete({ [file]: text }).labels).toEqual([]);
});

test('says where an alias leads, and leaves out one that leads nowhere', () => {
  const { items, labels } = complete({ [OWN]: "define(['‸" });
  expect(items[0]).toEqual({ label: 'cart', kind: 'module', detail: CART });
  expect(labels).not.toContain('gone');
});

test('offers domReady as the plugin that it is', () => {
  expect(complete({ [OWN]: "define(['‸", 'lib/web/domReady.js': 'define({});' }).labels[0]).toBe('domReady!');
});

test('offers no alias as the target of a mixin', () => {
  expect(complete({ [CONFIG]: "var config = { config: { mixins: { '‸" }).labels).not.toContain('cart');
});

test('leaves out a name that would end the string', () => {
  const { labels } = complete({
    [OWN]: "define(['‸",
    "lib/web/it's.js": 'define({});',
    'lib/web/größe neu.js': 'define({});',
  });
  expect(labels).toContain('größe neu');
  expect(labels).not.toContain("it's");
});

test.for([
  ["mixins: [{ replaces: ['‸'], target: 'cart' }]", ['Acme_Core/js/cart-mixin']],
  ["mixins: [{ source: './src/a.ts', appliedAfter: ['‸", ['Acme_Core/js/menu-mixin']],
  [`disable: [{ target: '${CART}', mixin: '‸`, ['Acme_Core/js/cart-mixin']],
  ["mixins: [{ replaces: ['‸", ['Acme_Core/js/cart-mixin', 'Acme_Core/js/menu-mixin']],
])('offers the mixins of the target for %j', ([entry, expected]) => {
  const { labels } = complete({
    [PROJECT]: `export default defineConfig({ ${entry} });`,
    'project/src/a.ts': "export default widgetMixin('Acme_Core/js/menu', { after: { open(): void {} } });",
  });
  expect(labels).toEqual(expected);
});
