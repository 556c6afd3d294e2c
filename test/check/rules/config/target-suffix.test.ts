import { expect, test } from 'vitest';
import { amd, CART, codesOf, scripts } from '../../support.ts';
import { marked } from '../marked.ts';
import { on } from './support.ts';

test('fires', () => expect(codesOf(on(`${CART}.js`))).toEqual(['error target-suffix']));

test('leaves a folder named .js, and an absent module, alone', () => {
  expect(
    codesOf({ ...scripts({ 'Acme_Core/chart.js/main': amd() }), ...on('Acme_Core/chart.js/main') }),
  ).toEqual([]);
  expect(codesOf(on('Other_Shop/js/cart.js'))).toEqual(['info target-missing']);
});

test('marks the fault and names its subject', () => {
  expect(marked('target-suffix', on(`${CART}.js`))).toEqual([[`"${CART}.js"`, `${CART}.js`]]);
});
