import { expect, test } from 'vitest';
import { mixinConfig } from '../../../support/store.ts';
import { CART, codesOf, MIXIN } from '../../support.ts';
import { marked } from '../marked.ts';
import { off, OFF_LAST, THEME, THEME_CONFIG } from './support.ts';

test.each([0, null, 'false', ''])('fires for %j', (value) => {
  expect(codesOf(off(value), OFF_LAST)).toEqual(['error disable-not-false']);
});

test.each([1, 'true'])('leaves %j alone', (value) => expect(codesOf(off(value), OFF_LAST)).toEqual([]));

test('is the only finding for a mixin that has no file', () => {
  expect(codesOf(off(0, 'Other_Shop/js/mixin'))).toEqual(['error disable-not-false']);
});

test('marks the fault and names its subject', () => {
  expect(marked('disable-not-false', off(null), OFF_LAST)).toEqual([['null', MIXIN]]);
});

test.each([false, true])('is mended by a theme that writes %s', (value) => {
  const files = { ...off(0), [THEME_CONFIG]: mixinConfig({ [CART]: { [MIXIN]: value } }) };
  expect(codesOf(files, { ...OFF_LAST, ...THEME })).toEqual([]);
});
