import { expect, test } from 'vitest';
import rule from '../../../../build/check/rules/mixins/mixin-shadowed.ts';
import { built, plain, TARGET, TARGETS } from '../../../store/mixins/support.ts';
import { mixinConfig } from '../../../support/store.ts';
import { heir, reportsOf } from './classes.ts';

const WRAPS = plain('return target.extend({ open() { this._super(); } });');
const check = (mixins: string[], files: Parameters<typeof reportsOf>[3]) =>
  reportsOf(rule, TARGETS.component, mixins, files);

test.each([WRAPS, built('component', '{ after: { open() {} } }')])('names the mixin %s', (mixin) => {
  expect(check([mixin], heir('open() {}'))).toMatchObject([
    { severity: 'warning', line: 2, message: expect.stringContaining('Acme_M1/js/mixin') },
  ]);
});

test('blames the class that first drops the original, at any depth', () => {
  const below = {
    'Acme_Heir/view/base/web/js/below.js': "define(['./heir'], (Base) => Base.extend({ open() {} }));",
  };
  const blamed = (members: string) => check([WRAPS], { ...heir(members), ...below }).map(({ file }) => file);
  expect(blamed('open() { this._super(); }')).toEqual([expect.stringContaining('below.js')]);
  expect(blamed('open() {}')).toEqual([expect.stringContaining('heir.js')]);
});

test('finds a widget whose base is reached by name', () => {
  const mixin = plain("return $.widget('acme.panel', target, { open() { this._super(); } });");
  const files = {
    ...heir(''),
    'Acme_Heir/view/base/web/js/heir.js': `define(['jquery', '${TARGET}'], ($) => $.widget('heir.box', $.acme.panel, { open() {} }));`,
  };
  expect(reportsOf(rule, TARGETS.widget, [mixin], files)).toMatchObject([{ severity: 'warning' }]);
});

test('a getter that many modules override is info', () => {
  const mixin = plain('return target.extend({ getData() { return this._super(); } });');
  const inModules = (...names: string[]) =>
    Object.fromEntries(
      names.flatMap((name) =>
        Object.entries(heir('getData() { return 1; }')).map((pair) =>
          pair.map((text) => String(text).replaceAll('Heir', name)),
        ),
      ),
    );
  expect(check([mixin], inModules('A', 'B')).map(({ severity }) => severity)).toEqual(['warning', 'warning']);
  expect(check([mixin], inModules('A', 'B', 'C')).map(({ severity }) => severity)).toEqual([
    'info',
    'info',
    'info',
  ]);
});

test.each([
  ['the subclass calls the original', WRAPS, 'open() { this._super(); }'],
  ['it calls the prototype', WRAPS, 'open() { Base.prototype.open.call(this); }'],
  ['the methods differ', WRAPS, 'close() {}'],
  ['the mixin only replaces the method', plain('return target.extend({ open() {} });'), 'open() {}'],
])('is silent if %s', (_, mixin, members) => expect(check([mixin], heir(members))).toEqual([]));

test('underlines the method, until the mixin is declared on the subclass too', () => {
  const declared = {
    'Acme_M1/view/frontend/requirejs-config.js': mixinConfig({
      'Acme_Heir/js/heir': { 'Acme_M1/js/mixin': true },
    }),
  };
  expect(check([WRAPS], heir('open() {}'))).toMatchObject([{ underlined: 'open', subject: ['open'] }]);
  expect(check([WRAPS], { ...heir('open() {}'), ...declared })).toEqual([]);
});
