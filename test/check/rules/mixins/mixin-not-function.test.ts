import { expect, test } from 'vitest';
import rule from '../../../../build/check/rules/mixins/mixin-not-function.ts';
import { built, checker, plain, TARGET, TARGETS } from '../../../store/mixins/support.ts';

const check = checker(rule);

test.each([
  ['define({ open() {} });', 'exports an object'],
  ['define(function () { var mixin = {}; return mixin; });', 'exports an object'],
  ['define(function () { function mixin(target) { return target; } });', 'exports nothing'],
  ['define(function () { return class {}; });', 'exports a class'],
  ["require(['jquery'], function () {});", 'never calls define()'],
  ['define(function () {', 'not valid JavaScript'],
  [TARGETS.component, 'exports a UI component class'],
])('reports %s', (code, words) => {
  expect(check('object', code)).toMatchObject([
    { severity: 'error', line: 1, message: expect.stringContaining(words) },
  ]);
});

test.each([
  plain('return target;'),
  built('object', '{}'),
  'define(function () { return window.makeMixin(); });',
  'define(function (require, exports, module) { module.exports = function (target) { return target; }; });',
])('accepts %s', (code) => {
  expect(check('object', code)).toEqual([]);
});

test('leaves alone a mixin that is never applied', () => {
  expect(check('object', 'define({});', { enabled: false })).toEqual([]);
  expect(check('object', 'define({});', { key: `${TARGET}.js` })).toEqual([]);
  expect(check('object', 'define({});', { key: 'Acme_Core/js/absent' })).toEqual([]);
});

test('underlines the define', () => {
  expect(check('object', '// A table.\ndefine({});')).toMatchObject([
    { underlined: 'define', subject: [TARGET] },
  ]);
});
