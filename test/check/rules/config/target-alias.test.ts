import { expect, test } from 'vitest';
import { CART, codesOf, config, findingsOf, LIB_WEB } from '../../support.ts';
import { marked } from '../marked.ts';
import { map, on } from './support.ts';

test.each([{ map: { '*': { cart: CART } } }, { paths: { cart: CART } }])('fires for %j', (alias) => {
  const core = config('Acme_Core', {}, alias);
  expect(findingsOf({ ...core, ...on('cart') })).toMatchObject([
    { code: 'target-alias', severity: 'error', fix: `Use the key "${CART}".` },
  ]);
  expect(codesOf(core)).toEqual([]);
  expect(codesOf({ ...core, ...on('cart', CART) })).toEqual(['info target-alias']);
});

test('is info for an alias that an absent module would bring or take over', () => {
  const files = { ...LIB_WEB, ...on('cart', 'Other_Shop/js/cart') };
  expect(codesOf(files)).toEqual(['info target-missing', 'info target-missing']);
  expect(codesOf({ ...files, ...map('Acme_Core', { cart: CART }) })).toEqual([
    'info target-alias',
    'info target-missing',
  ]);
});

test('marks the fault and names its subject', () => {
  expect(marked('target-alias', { ...map('Acme_Core', { cart: CART }), ...on('cart') })).toEqual([
    ['"cart"', 'cart'],
  ]);
});
