import { expect, test } from 'vitest';
import rule from '../../../../build/check/rules/mixins/original-dropped.ts';
import { built, checker, plain, TARGET } from '../../../store/mixins/support.ts';
import { mixinConfig } from '../../../support/store.ts';

const check = checker(rule);

const CALLS = plain('return target.extend({ open() { this._super(); } });');
const DROPS = plain('return target.extend({ open() {} });');
const WRAPS = plain('return wrapper.wrap(target, (original) => original());');

test('lists the mixins that are shadowed', () => {
  expect(check('component', [CALLS, built('component', '{ after: { open() {} } }'), DROPS])).toMatchObject([
    {
      severity: 'warning',
      mixin: 'Acme_M3/js/mixin',
      line: 2,
      message: expect.stringContaining('Acme_M1/js/mixin and Acme_M2/js/mixin'),
    },
  ]);
});

test('a method that is replaced in turn passes the blame on', () => {
  expect(check('component', [CALLS, DROPS, DROPS])).toMatchObject([
    {
      mixin: 'Acme_M3/js/mixin',
      underlined: 'open',
      subject: ['open'],
      affects: ['Acme_M1/js/mixin', 'Acme_M2/js/mixin'],
    },
  ]);
});

test('under a mixin that is switched by a setting, each shadowed mixin is listed once', () => {
  const switched = plain('if (!window.on) return target; return target.extend({ open() {} });');
  expect(check('component', [CALLS, DROPS, switched]).map(({ affects }) => affects)).toEqual([
    ['Acme_M1/js/mixin'],
    ['Acme_M2/js/mixin'],
  ]);
});

test.each([
  plain('return wrapper.wrap(target, function (original) {});'),
  plain('return function () {};'),
  built('function', '{ around() {} }'),
])('reports a function that is dropped by %s', (code) => {
  expect(check('function', [WRAPS, code])).toMatchObject([{ severity: 'warning' }]);
});

test('reports a widget that is reached by name', () => {
  const first = plain("return $.widget('acme.panel', target, { open() { this._super(); } });");
  expect(
    check('widget', [first, plain("return $.widget('acme.panel', $.acme.panel, { open() {} });")]),
  ).toHaveLength(1);
});

test('"replace" is deliberate', () => {
  expect(check('component', [CALLS, built('component', '{ replace: { open() {} } }')])).toMatchObject([
    { severity: 'info' },
  ]);
});

test.each([
  ['there is no earlier mixin', [DROPS, CALLS]],
  ['the methods differ', [CALLS, plain('return target.extend({ close() {} });')]],
  ['one path calls it', [CALLS, plain('return target.extend({ open() { if (on) this._super(); } });')]],
  [
    'the prototype is called',
    [CALLS, plain('return target.extend({ open() { target.prototype.open.call(this); } });')],
  ],
  [
    'the earlier one is made later',
    [plain('require([], function () { target.prototype.open = function () {}; }); return target;'), DROPS],
  ],
])('is silent if %s', (_, mixins) => {
  expect(check('component', mixins)).toEqual([]);
});

test.each([
  ['defines', 'extra() {}', 0],
  ['wraps', 'extra() { this._super(); }', 1],
])("a method that Magento's own mixin %s", (_, members, count) => {
  const config = (ids: string[]) =>
    mixinConfig({ [TARGET]: Object.fromEntries(ids.map((id) => [id, true])) });
  const files = {
    'Magento_Extra/view/base/web/mixin.js': plain(`return target.extend({ ${members} });`),
    'Acme_M1/view/base/requirejs-config.js': config(['Magento_Extra/mixin', 'Acme_M1/js/mixin']),
  };
  expect(check('component', plain('return target.extend({ extra() {} });'), { files })).toHaveLength(count);
});
