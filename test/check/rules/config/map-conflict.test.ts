import { describe, expect, test } from 'vitest';
import { amd, codesOf, config, findingsOf, scripts } from '../../support.ts';
import { marked } from '../marked.ts';
import { configOf, map, optionFindings } from './support.ts';

const [LIST, A, B] = ['Acme_Core/js/list', 'Acme_A/js/list', 'Acme_B/js/list'];
const rivals = {
  ...scripts({ [LIST]: amd(), [A]: amd(), [B]: amd() }),
  ...map('Acme_A', { [LIST]: A }),
  ...map('Acme_B', { [LIST]: B }),
};

test('points at the entry that loses', () => {
  expect(findingsOf(rivals)).toMatchObject([
    { code: 'map-conflict', severity: 'warning', file: expect.stringContaining('Acme/A/'), line: 4 },
  ]);
});

test('is info where a sequence chooses the winner', () => {
  expect(codesOf(rivals, { modules: { Acme_A: {}, Acme_B: { sequence: ['Acme_A'] } } })).toEqual([
    'info map-conflict',
  ]);
});

test("is silent for equal entries, a winner built on the loser, and an override of Magento's alias", () => {
  expect(codesOf({ ...rivals, ...map('Acme_B', { [LIST]: A }) })).toEqual([]);
  expect(codesOf({ ...rivals, ...scripts({ [B]: amd([A]) }) })).toEqual([]);
  expect(
    codesOf({
      ...map('Magento_Catalog', { list: LIST }),
      ...scripts({ [B]: amd() }),
      ...map('Acme_B', { list: B }),
    }),
  ).toEqual([]);
});

test('marks the fault and names its subject', () => {
  expect(marked('map-conflict', rivals)).toEqual([[`"${LIST}"`, 'map', '*', LIST]]);
});

test.each([
  ['define({ open: function () {} });', ['warning map-conflict']],
  ['define(function () { return function () {}; });', []],
])("an alias of Magento's that a module takes for %s", (own, codes) => {
  const files = {
    ...config('Magento_Theme', {}, { map: { '*': { popup: 'Magento_Theme/js/popup' } } }),
    ...config('Acme_Box', {}, { map: { '*': { popup: 'Acme_Box/js/popup' } } }),
    ...scripts({
      'Magento_Theme/js/popup': 'define(function () { return function () {}; });',
      'Acme_Box/js/popup': own,
      'Acme_Box/js/main': "define(['popup'], function () {});",
    }),
  };
  const modules = { Magento_Theme: {}, Acme_Box: {}, Acme_Fix: {} };
  expect(codesOf(files, { modules })).toEqual(codes);
});

describe('paths', () => {
  const KITS = scripts({ 'Acme_A/kit': 'define({ a: 1 });', 'Acme_B/kit': 'define({ b: 1 });' });
  const both = (a: string, b: string, files = KITS) =>
    optionFindings({ ...files, ...configOf('Acme_A', a), ...configOf('Acme_B', b) });
  const paths = (module: string) => `paths: { kit: '${module}/kit' }`;
  const mapped = (module: string) => `map: { '*': { kit: '${module}/kit' } }`;

  test('reports two paths, and a map that hides a path in either order', () => {
    expect(both(paths('Acme_A'), paths('Acme_B'))).toEqual([
      expect.stringMatching(/^warning.*Acme_A gives "kit"/),
    ]);
    expect(both(paths('Acme_A'), mapped('Acme_B'))).toEqual([
      expect.stringMatching(/^warning.*"paths" in Acme_A/),
    ]);
    expect(both(mapped('Acme_A'), paths('Acme_B'))).toEqual([
      expect.stringMatching(/^warning.*"paths" in Acme_B/),
    ]);
  });

  test('accepts one file, or equal copies', () => {
    expect(both(paths('Acme_A'), mapped('Acme_A'))).toEqual([]);
    const copies = scripts({ 'Acme_A/kit': 'define({});', 'Acme_B/kit': 'define({});' });
    expect(both(paths('Acme_A'), paths('Acme_B'), copies)).toEqual([]);
  });

  test('offers no mixin for templates', () => {
    const template = (module: string) =>
      `map: { '*': { 'Acme_Core/template/a.html': '${module}/template/a.html' } }`;
    expect(both(template('Acme_A'), template('Acme_B'))).toEqual([
      expect.stringMatching(/^(?!.*mixin).*one template/),
    ]);
  });
});
