import { expect, test } from 'vitest';
import { amd, CART, codesOf, config, MIXIN, scripts } from '../../support.ts';
import { marked } from '../marked.ts';
import { off, OFF_LAST } from './support.ts';

test.each([
  ['Acme_Fix/js/mixni', CART, 'error'],
  [`${MIXIN}.js`, CART, 'error'],
  [MIXIN, `${CART}.js`, 'error'],
  [MIXIN, 'Acme_Core/js/list', 'warning'],
  ['Acme_FixOld/js/mixin', CART, 'info'],
  ['Acme_Fix/js/mixin2', CART, 'info'],
])('%s under %s is %s', (id, target, severity) => {
  const list = scripts({ 'Acme_Core/js/list': amd() });
  expect(codesOf({ ...list, ...off(false, id, target) }, OFF_LAST)).toEqual([
    `${severity} disable-unmatched`,
  ]);
});

test("is silent for a module's own mixin, and a base file's false for the other area", () => {
  expect(codesOf(config('Acme_Fix', { [CART]: { [MIXIN]: false } }))).toEqual([]);
  const base = config('Acme_Off', { [CART]: { [MIXIN]: false } }, {}, 'base');
  expect(codesOf(base, { ...OFF_LAST, view: { area: 'adminhtml' } })).toEqual([]);
});

test('marks the fault and names its subject', () => {
  expect(marked('disable-unmatched', off(false, 'Acme_Fix/js/mixni'))).toEqual([
    ['"Acme_Fix/js/mixni"', 'Acme_Fix/js/mixni'],
  ]);
});
