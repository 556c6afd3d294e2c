import { expect, test } from 'vitest';
import rule from '../../../../build/check/rules/mixins/method-missing.ts';
import { built, checker, plain } from '../../../store/mixins/support.ts';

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

test('a method counts only if an earlier mixin adds it', () => {
  expect(check('component', [ADDITION, OVERRIDE])).toEqual([]);
  expect(check('component', [OVERRIDE, ADDITION])).toMatchObject([
    { line: 2, fix: expect.stringContaining('Acme_M2/js/mixin adds it later') },
  ]);
});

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
