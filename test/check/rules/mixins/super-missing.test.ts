import { expect, test } from 'vitest';
import rule from '../../../../build/check/rules/mixins/super-missing.ts';
import { built, plain, TARGET, TARGETS } from '../../../store/mixins/support.ts';
import { FIELD, heir, layout, reportsOf } from './classes.ts';

const extend = (members: string) => plain(`return target.extend({ ${members} });`);
const severities = (...given: [string, string[], Parameters<typeof reportsOf>[3]?]) =>
  reportsOf(rule, ...given).map(({ severity }) => severity);

test.each([
  [extend('initObservable() { return this; }'), 'Nothing sets up "value"'],
  [extend('initialize() { return this; }'), 'never gets its defaults'],
  [extend('initConfig() { return this; }'), 'never gets its defaults'],
  [built('component', '{ replace: { initObservable() { return this; } } }'), 'replaces "initObservable"'],
  [extend('initObservable() { this._super(); }'), `${TARGET} chains a call`],
  [built('component', '{ around: { initObservable(proceed) { proceed(); } } }'), 'does not return this'],
])('reports %s', (code, words) => {
  expect(reportsOf(rule, FIELD, [code])).toMatchObject([
    { severity: 'error', message: expect.stringContaining(words) },
  ]);
});

test.each([
  extend('initObservable() { return this._super().observe("more"); }'),
  extend('initObservable() { return this.observe(["value", "more"]); }'),
  extend('initObservable() { target.prototype.initObservable.call(this); return this; }'),
  extend('initialize() { this._super(); }'),
  extend('initLinks() { this._super(); }'),
  extend('initModules() { return this; }'),
  built('component', '{ after: { initObservable() {} } }'),
])('accepts %s', (code) => expect(severities(FIELD, [code])).toEqual([]));

test('the result of initialize matters once a subclass chains on it', () => {
  const mixins = [extend('initialize() { this._super(); }')];
  expect(severities(FIELD, mixins, heir('initialize() { return this._super().observe("a"); }'))).toEqual([
    'error',
  ]);
  expect(severities(FIELD, mixins, heir('initialize() { this._super(); return this; }'))).toEqual([]);
});

test.each([
  ['Magento_Heir/js/heir', ['error']],
  ['Magento_Heir/js/other', []],
])("a subclass of Magento's own counts only if a page loads it: %s", (id, expected) => {
  const [script] = Object.values(heir('initialize() { return this._super().observe("a"); }'));
  const files = {
    'Magento_Heir/view/base/web/js/heir.js': script,
    'Magento_Heir/view/frontend/layout/default.xml': Object.values(layout(id))[0],
  };
  expect(severities(FIELD, [extend('initialize() { this._super(); }')], files)).toEqual(expected);
});

test('a later mixin that returns this mends the chain', () => {
  const mixins = ['', 'return this;'].map((end) => extend(`initObservable() { this._super(); ${end} }`));
  expect(severities(FIELD, mixins)).toEqual([]);
});

test('a subclass needs initialize only if it is used as a component', () => {
  expect(severities(FIELD, [], heir('initialize() {}'))).toEqual(['warning']);
  expect(
    severities(FIELD, [], {
      ...heir('initialize() {}'),
      ...layout('Acme_Heir/js/heir', '<item name="template">Acme_Heir/a</item>'),
    }),
  ).toEqual(['error']);
  const bare =
    "define(['uiComponent'], (Base) => Base.extend({ initialize(config) { alert(config.text); } }));";
  expect(severities(bare, [])).toEqual([]);
});

test('elems matters where there are children', () => {
  const collection = FIELD.replace("'value'", "'elems'");
  const mixins = [extend('initObservable() { return this; }')];
  expect(severities(collection, mixins, layout(TARGET, '<item name="children"/>'))).toEqual(['error']);
  expect(severities(collection, mixins, layout(TARGET))).toEqual(['warning']);
});

test('a plain object may have an initialize of its own', () => {
  const mixin = plain('target.initialize = function () {}; return target;');
  expect(severities(TARGETS.object, [mixin])).toEqual([]);
});

test.each([
  ['console.log(1);', ['warning']],
  ['this._bind();', ['warning']],
  ['this.box = $("b"); this._bind();', []],
  ['this._super();', []],
  ['', []],
])("a widget's _create with %j", (body, expected) => {
  const widget = `define(['jquery'], function ($) { $.widget('acme.tip', {}); $.widget('acme.panel', {
    _create() { this.box = $('a'); this._bind(); }, _bind() { this.box.on('click', $.noop); } });
    return $.acme.panel; });`;
  expect(
    severities(widget, [plain(`return $.widget('acme.panel', target, { _create() { ${body} } });`)]),
  ).toEqual(expected);
});

test.each([
  ['if (!window.on) return this; this._super(); return this;', ['warning']],
  ['this._super(); if (!window.on) return this; return this;', []],
])('an initialize with %s', (body, expected) => {
  expect(severities(FIELD, [extend(`initialize() { ${body} }`)])).toEqual(expected);
});

test('underlines the name of the method, or the early return', () => {
  const found = (body: string) => reportsOf(rule, FIELD, [extend(`initialize() { ${body} }`)]);
  expect(found('')).toMatchObject([{ underlined: 'initialize', subject: ['initialize'] }]);
  expect(found('if (off) return this; this._super();')).toMatchObject([{ underlined: 'return this' }]);
});

test.each([
  ['alone', '', layout(TARGET), []],
  ['with defaults', 'defaults: { delay: 1 },', layout(TARGET), ['warning']],
  ['with a template', "defaults: { template: 'Acme_Core/a' },", layout(TARGET), ['error']],
  [
    'as a child',
    '',
    layout(
      'uiComponent',
      `<item name="children"><item name="b"><item name="component">${TARGET}</item></item></item>`,
    ),
    ['error'],
  ],
])('a script that a layout starts %s', (_, members, files, expected) => {
  const script = `define(['uiComponent'], (Base) => Base.extend({ ${members} initialize() { alert(1); } }));`;
  expect(severities(script, [], files)).toEqual(expected);
});

test.each([
  ['initLinks() { this.setLinks(this.imports); return this; }', []],
  ['initLinks() { this.setLabel(); return this; }', ['warning']],
  ['initLinks() { /* no setLinks */ return this; }', ['warning']],
  ['initConfig(config) { return _.extend(this, config); }', []],
  ['initConfig(config) { _.extend(this.more, config); return this; }', ['error']],
  ['initObservable() { return this; }, defaults: { value: window.ko.observable() }', []],
  ['initObservable() { return this; }, validate() { return true; }', ['warning']],
])('judges %s by what it does', (members, expected) => {
  expect(severities(FIELD, [extend(members)])).toEqual(expected);
});

test.each([
  ['sets the member up', 'initObservable() { return this._super().observe("value"); }', []],
  ['replaces the method', 'initObservable() { return this.observe("value"); }', []],
  ['replaces it with the same fault', 'initObservable() { return this; }', ['Acme_M2/js/mixin']],
])('a later mixin that %s', (_, members, blamed) => {
  const mixins = [extend('initObservable() { return this; }'), extend(members)];
  expect(reportsOf(rule, FIELD, mixins).map(({ mixin }) => mixin)).toEqual(blamed);
});

test('a caller that the class overrides chains on nothing', () => {
  const members = 'initObservable() { this._super(); }';
  const own = 'initialize(config) { this.initConfig(config); this.initObservable(); }';
  expect(severities(FIELD, [], heir(members))).toEqual(['error']);
  expect(severities(FIELD, [], heir(`${members}, ${own}`))).toEqual([]);
});
