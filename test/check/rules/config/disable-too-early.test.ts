import { expect, test } from 'vitest';
import { mixinConfig } from '../../../support/store.ts';
import { CART, codesOf, config, findingsOf, MIXIN } from '../../support.ts';
import { marked } from '../marked.ts';
import { off, OFF_FIRST, OFF_LAST, THEME, THEME_CONFIG } from './support.ts';

test('points at the false', () => {
  expect(findingsOf(off(), OFF_FIRST)).toMatchObject([
    {
      code: 'disable-too-early',
      file: expect.stringContaining('Acme/Off/'),
      line: 5,
      fix: expect.stringContaining('Add Acme_Fix to the <sequence>'),
    },
  ]);
  expect(codesOf(off(), OFF_LAST)).toEqual([]);
});

test("says that only a theme can disable a theme's mixin", () => {
  const files = {
    ...off(),
    ...config('Acme_Fix', {}),
    [THEME_CONFIG]: mixinConfig({ [CART]: { [MIXIN]: true } }),
  };
  expect(findingsOf(files, THEME)).toMatchObject([
    { code: 'disable-too-early', fix: expect.stringContaining('Acme/a') },
  ]);
});

test('is silent for a deliberate re-enabling, and a mixin that ships switched off', () => {
  const again = config('Acme_Again', { [CART]: { [MIXIN]: true } });
  expect(codesOf({ ...off(), ...again }, OFF_LAST)).toEqual([]);
  expect(codesOf({ ...config('Acme_Fix', { [CART]: { [MIXIN]: false } }), ...again })).toEqual([]);
});

test('marks the fault and names its subject', () => {
  expect(marked('disable-too-early', off(), OFF_FIRST)).toEqual([[`"${MIXIN}"`, MIXIN]]);
});
