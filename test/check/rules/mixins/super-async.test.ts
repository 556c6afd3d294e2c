import { expect, test } from 'vitest';
import rule from '../../../../build/check/rules/mixins/super-async.ts';
import { checker, plain } from '../../../store/mixins/support.ts';

const check = checker(rule);

const inMethod = (body: string) =>
  check('component', plain(`return target.extend({ async open() { var self = this;\n${body}\n} });`));

test.each([
  ['await ready(); this._super();', 'error'],
  ['if (slow) { await ready(); } return this._super();', 'error'],
  ['setTimeout(() => this._super(), 0);', 'error'],
  ['load().then(function () { self._super(); });', 'error'],
  ['_.defer(function () { this._super(); }.bind(this));', 'error'],
  ['$.ajax({ success: function () { self._super(); } });', 'error'],
  ['$.get(url).fail(report).done(() => this._super());', 'error'],
  ["require(['a'], () => list.forEach(() => this._super()));", 'error'],
  ['deferred.done(() => this._super());', 'warning'],
  ["element.on('click', () => this._super());", 'warning'],
])('reports %s', (body, severity) => {
  expect(inMethod(body)).toMatchObject([{ severity, line: 3 }]);
});

test.each([
  'this._super(); await ready();',
  'await this._super();',
  'this._super(await ready());',
  'const original = this._super.bind(this); await ready(); original();',
  'setTimeout(this._super.bind(this));',
  'if (slow) { await ready(); } else { this._super(); }',
  'if (slow) { await ready(); return; } this._super();',
  'list.forEach(() => this._super());',
  'new Promise((resolve) => resolve(this._super()));',
  'list.map(async () => { await ready(); }); this._super();',
  '$.ajax({ async: false, success: () => this._super() });',
  "require(['a'], function (A) { A.extend({ close: function () { this._super(); } }); });",
])('accepts %s', (body) => {
  expect(inMethod(body)).toEqual([]);
});

test('covers widgets and wrapSuper', () => {
  const late = 'function () { setTimeout(() => this._super()); }';
  expect(check('widget', plain(`return $.widget('acme.panel', target, { open: ${late} });`))).toHaveLength(1);
  expect(
    check('object', plain(`target.open = wrapper.wrapSuper(target.open, ${late}); return target;`)),
  ).toHaveLength(1);
});

test('underlines the late use, until a mixin replaces the method', () => {
  const late = plain('return target.extend({ open() { setTimeout(() => this._super()); } });');
  expect(check('component', late)).toMatchObject([{ underlined: 'this._super', subject: ['open'] }]);
  expect(check('component', [late, plain('return target.extend({ open() {} });')])).toEqual([]);
});
