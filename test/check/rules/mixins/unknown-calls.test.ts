import { expect, test } from 'vitest';
import rule from '../../../../build/check/rules/mixins/method-missing.ts';
import { built, plain, TARGETS } from '../../../store/mixins/support.ts';
import { heir, layout, reportsOf } from './classes.ts';

const calling = (body: string, more = '') => plain(`return target.extend({ go() { ${body} }, ${more} });`);

test.each([
  [TARGETS.component, calling('this.opne();')],
  [TARGETS.component, calling('var me = this; setTimeout(function () { me.opne(); });')],
  [TARGETS.component, calling('setTimeout(() => this.opne());')],
  [TARGETS.component, calling('setTimeout(function () { this.opne(); }.bind(this));')],
  [TARGETS.component, built('component', '{ after: { close() { this.opne(); } } }')],
  [TARGETS.widget, plain("return $.widget('acme.panel', target, { go() { this.opne(); } });")],
  [TARGETS.object, plain('target.go = function () { this.opne(); }; return target;')],
])('reports a call (%#)', (target, mixin) => {
  expect(reportsOf(rule, target, [mixin])).toMatchObject([
    { severity: 'error', fix: 'Did you mean "open"?' },
  ]);
});

test('reports a call in a subclass', () => {
  expect(reportsOf(rule, TARGETS.component, [], heir('go() { this.paint(); }'))).toMatchObject([
    { severity: 'error', line: 2, message: expect.stringContaining('calls "paint"') },
  ]);
});

const PAINTS = calling('this.paint();');

test.each([
  ['it has the method', [calling('this.paint();', 'paint() {}')], {}],
  ['it tests for it', [calling('if (this.paint) this.paint();')], {}],
  ['this is another', [calling('$("a").each(function () { this.paint(); });')], {}],
  ['it is observed', [calling('this.observe("paint"); this.paint();')], {}],
  ['members are computed', [calling('this[window.key] = $.noop; this.paint();')], {}],
  ['a later mixin adds it', [PAINTS, plain('return target.extend({ paint() {} });')], {}],
  ['a subclass has it', [PAINTS], heir('paint() {}')],
  ['a layout names it', [PAINTS], layout('a', '<item name="modules"><item name="paint">b</item></item>')],
  ['a script assigns it', [PAINTS], { 'Acme_Core/view/base/web/js/a.js': 'window.found.paint = alert;' }],
])('is silent if %s', (_, mixins, files) => {
  expect(reportsOf(rule, TARGETS.component, mixins, files)).toEqual([]);
});

test('is silent where the ancestry is unknown', () => {
  expect(reportsOf(rule, TARGETS.unknown, [PAINTS], heir('go() { this.draw(); }'))).toEqual([]);
});

test.each([
  ['setTimeout(function () { this.paint(); }, 1);', ['error']],
  ['[1].forEach(function () { this.paint(); });', ['error']],
  ['[1].forEach(function () { this.paint(); }, this);', []],
  ['setTimeout(function () { this.paint(); }.bind(this));', []],
  ['setTimeout(() => this.paint());', []],
  ["window.$('a').on('click', function () { this.blur(); });", []],
])('a method of its own in the callback of %s', (body, expected) => {
  const reports = reportsOf(rule, TARGETS.component, [calling(body, 'paint() {}, blur() {}')]);
  expect(reports.map(({ severity }) => severity)).toEqual(expected);
});
