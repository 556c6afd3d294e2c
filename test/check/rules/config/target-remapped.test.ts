import { expect, test } from 'vitest';
import { mixinConfig } from '../../../support/store.ts';
import { amd, CART, codesOf, config, findingsOf, scripts } from '../../support.ts';
import { marked } from '../marked.ts';
import { map, on, THEME, THEME_CONFIG } from './support.ts';

const NEW = 'Acme_Swap/js/cart';
const swap = { ...scripts({ [NEW]: amd() }), ...map('Acme_Swap', { [CART]: NEW }) };

test('names the module that replaces the target', () => {
  expect(findingsOf(swap)).toMatchObject([
    { code: 'target-remapped', severity: 'error', message: expect.stringContaining('of Acme_Swap') },
  ]);
});

test('is silent if the mixin is on the replacement too, or the map is for one module', () => {
  expect(codesOf({ ...swap, ...on(CART, NEW) })).toEqual([]);
  expect(
    codesOf({ ...swap, ...config('Acme_Swap', {}, { map: { 'Acme_Swap/js/x': { [CART]: NEW } } }) }),
  ).toEqual([]);
});

test('is silent if a paths alias still leads to the original', () => {
  const loader = { map: { '*': { [CART]: NEW } }, paths: { original: CART } };
  expect(codesOf({ ...scripts({ [NEW]: amd(['original']) }), ...config('Acme_Swap', {}, loader) })).toEqual(
    [],
  );
});

test('warns of an alias taken over by a file that does not load the original', () => {
  const maps = { ...map('Acme_Core', { cart: CART }), ...map('Acme_Swap', { cart: NEW }) };
  const modules = { Acme_Swap: { sequence: ['Acme_Core'] } };
  expect(codesOf({ ...maps, ...scripts({ [NEW]: amd() }) }, { modules })).toEqual([
    'warning target-remapped',
  ]);
  expect(codesOf({ ...maps, ...scripts({ [NEW]: amd([CART]) }) }, { modules })).toEqual([]);
});

test('marks the fault and names its subject', () => {
  expect(marked('target-remapped', swap)).toEqual([[`"${CART}"`, CART]]);
});

test('is mended by a theme that maps the id back', () => {
  expect(
    codesOf({ ...swap, [THEME_CONFIG]: mixinConfig({}, { map: { '*': { [CART]: CART } } }) }, THEME),
  ).not.toContain('error target-remapped');
});
