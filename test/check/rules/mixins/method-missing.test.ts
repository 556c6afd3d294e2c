import { expect, test } from 'vitest';
import rule from '../../../../build/check/rules/mixins/method-missing.ts';
import { built, checker, plain, TARGETS } from '../../../store/mixins/support.ts';
import { heir, layout, reportsOf } from './classes.ts';

const check = checker(rule);

const OVERRIDE = plain('return target.extend({ extra() { this._super(); } });');
const ADDITION = plain('return target.extend({ extra() {} });');

test.each([
  ['widget', plain("return $.widget('acme.panel', target, { opne() { this._super(); } });")],
  [
    'widgets',
    plain(
      "target.panel = $.widget('acme.panel', target.panel, { opne() { this._super(); } }); return target;",
    ),
  ],
  ['component', plain('return target.extend({ opne() { this._super(); } });')],
  [
    'component',
    plain(
      'var old = target.prototype.opne; target.prototype.opne = function () { old.call(this); }; return target;',
    ),
  ],
  ['object', plain('target.opne = wrapper.wrap(target.opne, function (original) {}); return target;')],
  ['object', plain('return wrapper.extend(target, { opne(original) { original(); } });')],
  ['component', built('component', '{ after: { opne() {} } }')],
  ['widgets', built('widget', "{ export: 'panel', replace: { opne() {} } }")],
] as const)('reports on %s: %s', (kind, code) => {
  expect(check(kind, code)).toMatchObject([{ severity: 'error', fix: 'Did you mean "open"?' }]);
});

test.each([
  [
    'component',
    plain('return target.extend({ open() { this._super(); }, initialize() { this._super(); } });'),
  ],
  ['component', ADDITION],
  ['component', plain('return target.extend({ extra() { if (this._super) this._super(); } });')],
  ['widget', plain("return $.widget('acme.panel', target, { _start() { this._super(); } });")],
  ['widget', plain("$.widget('acme.other', $.acme.other, { extra() { this._super(); } }); return target;")],
  [
    'object',
    plain(
      'if (target.extra) target.extra = wrapper.wrap(target.extra, (original) => original()); return target;',
    ),
  ],
  ['object', plain('return wrapper.extend(target, { extra(callback) { callback(); } });')],
  ['object', built('object', '{ add: { extra() {} }, after: { extra() {} } }')],
  ['unknown', OVERRIDE],
] as const)('accepts on %s: %s', (kind, code) => {
  expect(check(kind, code)).toEqual([]);
});

test('a method that another mixin supplies or replaces is no fault', () => {
  expect(check('component', OVERRIDE)).toMatchObject([{ underlined: 'extra', subject: ['extra'] }]);
  expect(check('component', [ADDITION, OVERRIDE])).toEqual([]);
  expect(check('component', [OVERRIDE, ADDITION])).toEqual([]);
});

test('a hook needs its method to be added first', () => {
  const mixins = [
    built('component', '{ after: { extra() {} } }'),
    built('component', '{ add: { extra() {} } }'),
  ];
  expect(check('component', mixins)).toMatchObject([
    { fix: expect.stringContaining('Acme_M2/js/mixin adds it later') },
  ]);
});

test.each(['// extra: function () {}', 'var other = { extra: function () {} };', 'function extra() {}'])(
  'a target whose file has %s still lacks the method',
  (text) => {
    const target = `define(['uiComponent'], function (Base) {\n${text}\nreturn Base.extend({ open() {} }); });`;
    expect(reportsOf(rule, target, [OVERRIDE])).toMatchObject([{ severity: 'error', subject: ['extra'] }]);
    const caller = plain('return target.extend({ open() { this.extra(); } });');
    expect(
      reportsOf(rule, target.replace('var other = { extra: function () {} };', "var other = 'extra';"), [
        caller,
      ]),
    ).toMatchObject([{ severity: 'error' }]);
  },
);

test('a target that may have unseen members is not judged', () => {
  const files = {
    'Acme_Core/view/base/web/js/target.js':
      'define(function () { return Object.assign({ open() {} }, window.more); });',
  };
  expect(check('object', built('object', '{ after: { extra() {} } }'), { files })).toEqual([]);
});

test('"add" must not name an existing member', () => {
  expect(check('object', built('object', '{ add: { open() {} } }'))).toMatchObject([
    { severity: 'error', message: expect.stringContaining('has already') },
  ]);
});

const calling = (body: string, more = '') => plain(`return target.extend({ close() { ${body} }, ${more} });`);

test.each([
  [TARGETS.component, calling('this.opne();')],
  [TARGETS.component, calling('var me = this; setTimeout(function () { me.opne(); });')],
  [TARGETS.component, calling('setTimeout(() => this.opne());')],
  [TARGETS.component, calling('setTimeout(function () { this.opne(); }.bind(this));')],
  [TARGETS.component, built('component', '{ after: { close() { this.opne(); } } }')],
  [TARGETS.widget, plain("return $.widget('acme.panel', target, { close() { this.opne(); } });")],
  [TARGETS.object, plain('target.close = function () { this.opne(); }; return target;')],
])('reports a call (%#)', (target, mixin) => {
  expect(reportsOf(rule, target, [mixin])).toMatchObject([
    { severity: 'error', fix: 'Did you mean "open"?' },
  ]);
});

test('reports a call in a subclass', () => {
  expect(reportsOf(rule, TARGETS.component, [], heir('close() { this.paint(); }'))).toMatchObject([
    { severity: 'error', line: 2, message: expect.stringContaining('calls "paint"') },
  ]);
});

const PAINTS = calling('this.paint();');

test.each([
  ['it has the method', [calling('this.paint();', 'paint() {}')], {}],
  ['it tests for it', [calling('if (this.paint) this.paint();')], {}],
  ['this is another', [calling('$("a").each(function () { this.paint(); });')], {}],
  ['it is observed', [calling('this.observe("paint"); this.paint();', 'observe() {}')], {}],
  ['data is mapped on to it', [calling('ko.mapping.fromJS(window.data, {}, this); this.paint();')], {}],
  ['members are computed', [calling('this[window.key] = $.noop; this.paint();')], {}],
  ['a later mixin adds it', [PAINTS, plain('return target.extend({ paint() {} });')], {}],
  ['a subclass has it', [PAINTS], heir('paint() {}')],
  ['a layout names it', [PAINTS], layout('a', '<item name="modules"><item name="paint">b</item></item>')],
  ['a script assigns it', [PAINTS], { 'Acme_Core/view/base/web/js/a.js': 'window.found.paint = alert;' }],
])('is silent if %s', (_, mixins, files) => {
  expect(reportsOf(rule, TARGETS.component, mixins, files)).toEqual([]);
});

test('is silent where the ancestry is unknown', () => {
  expect(reportsOf(rule, TARGETS.unknown, [PAINTS], heir('close() { this.draw(); }'))).toEqual([]);
});

test.each([
  ['setTimeout(function () { this.paint(); }, 1);', ['error']],
  ['[1].forEach(function () { this.paint(); });', ['error']],
  ['[1].forEach(function () { this.paint(); }, this);', []],
  ['window.items.map(function (item) { this.paint(item); });', ['error']],
  ['window.items.map(function () { this.paint(); });', []],
  ['setTimeout(function () { this.paint(); }.bind(this));', []],
  ['setTimeout(() => this.paint());', []],
  ["window.$('a').on('click', function () { this.blur(); });", []],
])('a method of its own in the callback of %s', (body, expected) => {
  const reports = reportsOf(rule, TARGETS.component, [calling(body, 'paint() {}, blur() {}')]);
  expect(reports.map(({ severity }) => severity)).toEqual(expected);
});

test('underlines the name of the call', () => {
  expect(check('component', PAINTS)).toMatchObject([{ underlined: 'paint', subject: ['paint', 'close'] }]);
});

const script = (body: string) => ({
  'Acme_Core/view/base/web/js/a.js': `define([], function () { ${body} });`,
});

test.each([
  ['it asks with "in"', calling("if ('paint' in this) this.paint();"), {}],
  ['it asks with has', calling("if (_.has(this, 'paint')) this.paint();"), {}],
  ['the call is in a try', calling('try { this.paint(); } catch (error) {}'), {}],
  [
    'a table is merged into the class',
    plain('return target.extend(_.extend({}, { paint() {} }, { close() { this.paint(); } }));'),
    {},
  ],
  ['a table is merged into the instance', calling('_.extend(this, { paint: $.noop }); this.paint();'), {}],
  ['its defaults have it', calling('this.paint();', "defaults: { modules: { paint: 'a' } }"), {}],
  ['its maker passes it', PAINTS, script('new window.Box({ paint: function () {} });')],
  ['a helper sets it on this', PAINTS, script('return function () { this.paint = alert; };')],
  [
    'the method is a handler, whose this is an element',
    calling("$('a').on('click', this.onClick);", "onClick() { this.closest('b'); }"),
    {},
  ],
])('a call is no fault if %s', (_, mixin, files) => {
  expect(check('component', mixin, { files })).toEqual([]);
});

test("another class's method of that name supplies nothing", () => {
  const other = "define(['uiComponent'], (Base) => Base.extend({ paint() {}, set() { this.paint = 1; } }));";
  expect(check('component', PAINTS, { files: { 'Acme_Core/view/base/web/js/a.js': other } })).toHaveLength(1);
});

test("a widget's base method is not a component's", () => {
  expect(check('component', calling('this._trigger();'))).toMatchObject([{ severity: 'error' }]);
});

test.each([
  ['nothing', {}, 'warning'],
  ['a comment', script('/* box.draw() */'), 'warning'],
  ['a script', script('window.box.draw();'), 'error'],
  ['a template', { 'Acme_Core/view/base/web/template/a.html': '<a click="draw"></a>' }, 'error'],
  ['a layout', layout('a', '<item name="listens"><item name="value">draw</item></item>'), 'error'],
])('a fault in a method that %s names', (_, files, severity) => {
  const mixin = plain('return target.extend({ draw() { this.paint(); } });');
  expect(check('component', mixin, { files })).toMatchObject([{ severity }]);
});

test('a fault in a mixin that is switched by a setting is a warning', () => {
  const mixin = plain('if (!window.on) return target; return target.extend({ close() { this.paint(); } });');
  expect(check('component', mixin)).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('only under a condition') },
  ]);
});

test.each([
  ["$('a').find('b')", 'error'],
  ['window.uploader', 'warning'],
])('its own method in a listener on %s', (emitter, severity) => {
  const mixin = calling(`${emitter}.on('done', function () { this.paint(); });`, 'paint() {}');
  expect(check('component', mixin)).toMatchObject([{ severity, underlined: 'paint' }]);
});

test.each([
  ["$('a').modal({ buttons: [{ click: this.shut }] });", 0],
  ['window.loader.onload = this.shut;', 0],
  ['this.shut.call(window.box);', 0],
  ['this.shut();', 1],
  ['setTimeout(this.shut.bind(this));', 1],
  ['setTimeout($.proxy(this.shut, this));', 1],
  ['this._on({ click: this.shut });', 1],
])('the this of a method that is used as in %s', (use, count) => {
  expect(check('component', calling(use, 'shut() { this.paint(); }, _on() {}'))).toHaveLength(count);
});
