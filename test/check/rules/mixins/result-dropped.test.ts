import { expect, test } from 'vitest';
import rule from '../../../../build/check/rules/mixins/result-dropped.ts';
import { built, plain, TARGET } from '../../../store/mixins/support.ts';
import { FIELD, heir, reportsOf } from './classes.ts';

const ACTION = "define(['jquery'], ($) => function () { return $.ajax('/save'); });";
const user = (code: string) => ({
  'Acme_Core/view/base/web/js/user.js': `define(['${TARGET}'], function (save) { ${code} });`,
});
const wrap = (body: string) => plain(`return wrapper.wrap(target, function (original) { ${body} });`);

test.each([
  [wrap('original();'), 'save().done(alert);', ['error']],
  [built('function', '{ around(proceed) { proceed(); } }'), 'save().done(alert);', ['error']],
  [wrap('if (window.on) return original();'), 'save().done(alert);', ['warning']],
  [wrap('original();'), 'Promise.resolve(save());', ['warning']],
  [wrap('original();'), 'save();', []],
  [wrap('if (window.on) return original();'), 'Promise.resolve(save());', []],
  [wrap('return original();'), 'save().done(alert);', []],
  [built('function', '{ after() {} }'), 'save().done(alert);', []],
])('%s, called as %s', (mixin, call, expected) => {
  expect(reportsOf(rule, ACTION, [mixin], user(call)).map(({ severity }) => severity)).toEqual(expected);
});

test('names the caller of an object', () => {
  const object = 'define(function () { return { load: function () { return fetch("/a"); } }; });';
  const mixin = plain(
    'target.load = wrapper.wrapSuper(target.load, function () { this._super(); }); return target;',
  );
  expect(reportsOf(rule, object, [mixin], user('save.load().then(alert);'))).toMatchObject([
    { severity: 'error', line: 2, message: expect.stringContaining('Acme_Core/js/user uses a member') },
  ]);
});

test('a subclass is judged by what its base reads', () => {
  expect(reportsOf(rule, FIELD, [], heir('validate() { this._super(); }'))).toMatchObject([
    { severity: 'warning', line: 2 },
  ]);
  expect(
    reportsOf(rule, FIELD, [], heir('describe() { this._super(); }, save() { this._super(); }')),
  ).toEqual([]);
});

test('a caller is known by its use of a key of the result', () => {
  const field = FIELD.replace("return 'field'", 'return { label: 1 }');
  const files = heir('describe() { this._super(); }');
  expect(reportsOf(rule, field, [], { ...files, ...user('window.any.describe().label;') })).toHaveLength(1);
  expect(reportsOf(rule, field, [], { ...files, ...user('window.any.describe().other;') })).toEqual([]);
});

test('an original that may return nothing promises nothing', () => {
  const action = ACTION.replace('return $', 'if (window.on) return $');
  expect(reportsOf(rule, action, [wrap('original();')], user('save().done(alert);'))).toEqual([]);
});

test.each([
  ['then(function () { alert(1); })', ['warning']],
  ['then(function (reply) { return reply; })', []],
  ['done(function () { alert(1); })', []],
])('a promise that goes on with %s', (call, expected) => {
  const reports = reportsOf(rule, ACTION, [wrap(`return original().${call};`)]);
  expect(reports.map(({ severity }) => severity)).toEqual(expected);
});

test('underlines the method, until a mixin replaces it or its caller', () => {
  const extend = (members: string) => plain(`return target.extend({ ${members} });`);
  const drops = extend('validate() { this._super(); }');
  expect(reportsOf(rule, FIELD, [drops])).toMatchObject([{ underlined: 'validate', subject: ['validate'] }]);
  expect(reportsOf(rule, FIELD, [drops, extend('validate() { return true; }')])).toEqual([]);
  expect(reportsOf(rule, FIELD, [drops, extend('save() {}')])).toEqual([]);
});
