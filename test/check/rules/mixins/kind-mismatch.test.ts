import { expect, test } from 'vitest';
import rule from '../../../../build/check/rules/mixins/kind-mismatch.ts';
import { built, checker, plain, TARGET } from '../../../store/mixins/support.ts';

const check = checker(rule);

const EXTEND = plain('return target.extend({});');
const WIDGET = plain("return $.widget('acme.panel', target, {});");
const WRAP = plain('return wrapper.wrap(target, (original) => original());');
const MEMBER = plain('target.open = function () {}; return target;');
const PROTOTYPE = plain('target.prototype.open = function () {}; return target;');

test.each([
  ['widget', EXTEND, "$.widget('acme.panel'"],
  ['object', EXTEND, 'wrapper.wrap(target.method'],
  ['component', WIDGET, 'target.extend'],
  ['widgets', WIDGET, '"panel"'],
  ['object', WRAP, 'wrapper.wrap(target.method'],
  ['object', PROTOTYPE, 'wrapper.wrap(target.method'],
  ['component', MEMBER, 'target.extend'],
  ['none', MEMBER, 'Leave the argument alone'],
  ['none', WIDGET, 'Leave the argument alone'],
  ['widget', built('component', '{}'), 'widgetMixin'],
  ['component', built('function', '{}'), 'componentMixin'],
  ['widgets', built('widget', '{}'), '"panel"'],
  ['widgets', built('widget', "{ export: 'pane' }"), '"panel"'],
  ['component', built('object', '{ after: { open() {} } }'), 'componentMixin'],
] as const)('reports on %s: %s', (kind, code, fix) => {
  expect(check(kind, code)).toMatchObject([{ severity: 'error', fix: expect.stringContaining(fix) }]);
});

test.each([
  ['component', EXTEND],
  ['widget', WIDGET],
  ['function', WRAP],
  ['object', MEMBER],
  ['widget', PROTOTYPE],
  ['unknown', EXTEND],
  ['none', plain("$.widget('acme.panel', $.acme.panel, {}); return target;")],
  ['widget', plain('return target.extend ? target.extend({}) : target;')],
  ['widget', plain('if (!target.extend) return target; return target.extend({});')],
  ['component', plain('target.helper = function () {}; return target;')],
  ['component', plain('return _.extend(wrapper.wrap(target, (original) => original()), target);')],
  ['widgets', built('widget', "{ export: 'panel' }")],
  ['function', built('object', '{ add: { extra() {} } }')],
] as const)('accepts on %s: %s', (kind, code) => {
  expect(check(kind, code)).toEqual([]);
});

test('a wrapper round a class is an error once something extends it, and only the wrapper is blamed', () => {
  expect(check('component', WRAP)).toMatchObject([{ severity: 'warning' }]);
  expect(check('component', [WRAP, EXTEND])).toMatchObject([
    { severity: 'error', mixin: 'Acme_M1/js/mixin' },
  ]);
});

test('a switch for a feature makes it a warning, but a look at the target clears it', () => {
  const behind = (test: string) =>
    plain(`var isOff = ${test}; if (isOff) return target; return target.extend({});`);
  expect(check('widget', behind('!window.on'))).toMatchObject([{ severity: 'warning' }]);
  expect(check('widget', behind("typeof target.extend !== 'function'"))).toEqual([]);
});

test('the victim of a missing return is not blamed', () => {
  expect(check('component', [plain(''), EXTEND])).toEqual([]);
});

test.each([
  ['widget', EXTEND, 'target.extend'],
  ['component', MEMBER, 'open'],
  ['widget', built('component', '{}'), 'helper'],
] as const)('underlines the use on %s (%#)', (kind, code, underlined) => {
  expect(check(kind, code)).toMatchObject([{ underlined, subject: [TARGET] }]);
});

test('a member that is set on a class under a condition is a warning that says so', () => {
  expect(
    check('component', plain('if (window.on) target.open = function () {}; target.more = 1; return target;')),
  ).toMatchObject([{ severity: 'warning', message: expect.stringContaining('only under a condition') }]);
});

test('a target is judged by what it exports, whatever else its text has', () => {
  const target =
    'define(function () { function make(Base) { return Base.extend({}); } return { make: make }; });';
  const files = { 'Acme_Core/view/base/web/js/target.js': target };
  expect(check('object', EXTEND, { files })).toMatchObject([{ severity: 'error' }]);
});
