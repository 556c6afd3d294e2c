import { expect, test } from 'vitest';
import { mixinConfig } from '../../../support/store.ts';
import { amd, CART, codesOf, config, findingsOf, LIB_WEB, MIXIN, scripts } from '../../support.ts';
import { marked } from '../marked.ts';
import { on, THEME, THEME_CONFIG } from './support.ts';

test('a sound store has no findings', () => expect(codesOf({})).toEqual([]));

test.each([
  ['a misspelt file', 'Acme_Core/js/catr'],
  ['a misspelt module', 'Acme_Croe/js/cart'],
  ['a moved file', 'Acme_Core/js/view/cart'],
  ['the wrong case', 'Acme_Core/js/Cart'],
])('names the nearest id for %s', (_, target) => {
  expect(findingsOf(on(target))).toMatchObject([
    {
      code: 'target-missing',
      severity: 'error',
      file: 'app/code/Acme/Fix/view/frontend/requirejs-config.js',
      line: 4,
      target,
      mixin: MIXIN,
      message: expect.stringContaining(target),
      fix: expect.stringContaining(`"${CART}"`),
    },
  ]);
});

test('is info for a module that is not installed or disabled', () => {
  expect(codesOf(on('Other_Shop/js/cart'))).toEqual(['info target-missing']);
  expect(codesOf({}, { modules: { Acme_Core: { enabled: false } } })).toEqual(['info target-missing']);
});

test('is info for a target of the other area only when declared in base', () => {
  const grid = scripts({ 'Acme_Core/js/grid': amd() }, 'adminhtml');
  const base = config('Acme_Fix', { 'Acme_Core/js/grid': { [MIXIN]: true } }, {}, 'base');
  expect(codesOf({ ...grid, ...base })).toEqual(['info target-missing']);
  expect(codesOf({ ...grid, ...on('Acme_Core/js/grid') })).toEqual(['error target-missing']);
});

test('is info for a script of another theme', () => {
  const files = { ...LIB_WEB, ...on('js/slider'), 'app/design/frontend/Acme/b/web/js/slider.js': amd() };
  const themes = { 'frontend/Acme/a': undefined, 'frontend/Acme/b': undefined };
  expect(codesOf(files, { themes, view: { theme: 'Acme/a' } })).toEqual(['info target-missing']);
  expect(codesOf(files, { themes, view: { theme: 'Acme/b' } })).toEqual([]);
});

test("is info for the target's place in another release", () => {
  expect(codesOf(on('Acme_Core/js/old/cart', CART))).toEqual(['info target-missing']);
  expect(codesOf(on('Acme_Core/js/wishlist', CART))).toEqual(['error target-missing']);
});

test('judges library ids only where there is a lib/web', () => {
  expect(codesOf(on('mage/tabs'))).toEqual([]);
  expect(codesOf({ ...LIB_WEB, ...on('mage/tabs') })).toEqual(['error target-missing']);
});

test('accepts a module that a bundle defines by name', () => {
  const bundle = scripts({
    'Acme_Core/js/all': "define('Acme_Core/js/part', [], function () { return {}; });",
  });
  expect(codesOf({ ...bundle, ...on('Acme_Core/js/part') })).toEqual([]);
});

test("refuses a plugin's resource", () => {
  expect(codesOf(on('text!Acme_Core/template/cart.html'))).toEqual(['error target-missing']);
});

test('marks the fault and names its subject', () => {
  expect(marked('target-missing', on('Acme_Core/js/gone'))).toEqual([
    ['"Acme_Core/js/gone"', 'Acme_Core/js/gone'],
  ]);
});

test('is mended by a theme that disables the mixin, supplies the file or declares the right key', () => {
  const typo = 'Acme_Core/js/catr';
  const themed = (files: object) => codesOf({ ...on(typo), ...files }, THEME);
  expect(themed({ [THEME_CONFIG]: mixinConfig({ [typo]: { [MIXIN]: false } }) })).toEqual([]);
  expect(themed({ 'app/design/frontend/Acme/a/Acme_Core/web/js/catr.js': amd() })).toEqual([]);
  expect(themed({ [THEME_CONFIG]: mixinConfig({ [CART]: { [MIXIN]: true } }) })).toEqual([
    'info target-missing',
  ]);
});
