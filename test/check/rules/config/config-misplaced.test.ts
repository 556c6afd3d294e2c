import { expect, test } from 'vitest';
import { mixinConfig } from '../../../support/store.ts';
import { CART, codesOf, MIXIN } from '../../support.ts';
import { marked } from '../marked.ts';
import { alone, configOf, optionFindings, THEME, THEME_CONFIG } from './support.ts';

const table = { [CART]: { 'Acme_New/js/mixin': true } };

test.each([
  'Acme_New/requirejs-config.js',
  'Acme_New/etc/frontend/requirejs-config.js',
  'Acme_New/view/requirejs-config.js',
  'Acme_New/view/front/requirejs-config.js',
  'Acme_New/view/frontend/web/requirejs-config.js',
  'Acme_New/view/base/web/js/requirejs-config.js',
  'Acme_New/view/frontend/require-config.js',
  'Acme_New/view/frontend/requirejs.config.js',
  'app/design/frontend/Acme/a/web/requirejs-config.js',
  'app/design/frontend/Acme/a/Acme_Core/view/frontend/requirejs-config.js',
])('fires for %s', (file) => {
  expect(codesOf({ [file]: mixinConfig(table) }, THEME)).toEqual(['error config-misplaced']);
});

test.each([
  'Acme_New/requirejs-config.ts',
  'Acme_New/view/adminhtml/requirejs-config.js',
  'Acme_New/view/frontend/requirejs-config.js.bak',
  'Acme_New/Test/fixtures/requirejs-config.js',
  'app/design/frontend/Acme/a/Other_Shop/requirejs-config.js',
])('leaves %s alone', (file) => expect(codesOf({ [file]: mixinConfig(table) }, THEME)).toEqual([]));

test('is info for a leftover copy', () => {
  expect(
    codesOf({ 'Acme_Fix/view/requirejs-config.js': mixinConfig({ [CART]: { [MIXIN]: true } }) }),
  ).toEqual(['info config-misplaced']);
});

test.each([{ mixins: table }, { map: { mixins: table } }, { config: { mixin: table } }])(
  'fires for the key in %j',
  (value) => {
    expect(
      codesOf({ 'Acme_New/view/frontend/requirejs-config.js': `var config = ${JSON.stringify(value)};` }),
    ).toEqual(['error config-misplaced']);
  },
);

test("leaves a module's own setting named mixins alone", () => {
  const text = `var config = ${JSON.stringify({ config: { [CART]: { mixins: table } } })};`;
  expect(codesOf({ 'Acme_New/view/frontend/requirejs-config.js': text })).toEqual([]);
});

test.each([
  ["map: { '*': {}, shim: { a: { deps: ['b'] } } }", '"map.shim"'],
  ["map: { '*': { paths: { a: 'b' } } }", '"map.*.paths"'],
  ["config: { deps: ['a'] }", '"config.deps"'],
  ["'*': { a: 'b' }", 'only in "map"'],
  ["path: { a: 'b' }", 'Write "paths"'],
  ["shim: { a: { dep: ['b'] } }", 'Write "deps"'],
])('config-misplaced reports %s', (body, words) => {
  expect(alone(body)).toEqual([expect.stringContaining('warning config-misplaced 2:')]);
  expect(alone(body)[0]).toContain(words);
});

test('a misplaced option is info if it also is in its place', () => {
  expect(alone(`deps: ['${CART}'], config: { deps: ['${CART}'] }`)).toEqual([expect.stringMatching(/^info/)]);
});

test('a mixin directly in config is lost', () => {
  expect(alone(`config: { '${MIXIN}': { '${CART}': true } }`)).toEqual([
    expect.stringMatching(/^error config-misplaced/),
  ]);
});

test('marks the fault and names its subject', () => {
  expect(marked('config-misplaced', configOf('Acme_A', "config: { deps: ['a'] }"))).toEqual([
    ['deps', 'config.deps'],
  ]);
});

test('marks the variable of a stray file, and takes no comment for a mixin', () => {
  const files = { 'Acme_New/requirejs-config.js': "// mixins: {}\nvar config = { deps: ['a'] };" };
  expect(marked('config-misplaced', files)).toEqual([['config']]);
  expect(codesOf(files)).toEqual(['warning config-misplaced']);
});

test('is info once a later file has its own entry', () => {
  const later = configOf('Acme_B', "shim: { a: ['c'] }");
  const files = configOf('Acme_A', "map: { shim: { a: ['b'] } }");
  expect(optionFindings({ ...files, ...later })).toEqual([expect.stringMatching(/^info/)]);
  expect(optionFindings({ ...later, ...files })).toEqual([expect.stringMatching(/^warning/)]);
});

test('is info once a theme disables the mixin, or declares what a stray file has', () => {
  const themed = (files: object, state: boolean) =>
    codesOf({ ...files, [THEME_CONFIG]: mixinConfig({ [CART]: { [MIXIN]: state } }) }, THEME);
  expect(themed(configOf('Acme_A', `mixins: { '${CART}': { '${MIXIN}': true } }`), false)).toEqual([
    'info config-misplaced',
  ]);
  expect(themed({ 'Acme_A/requirejs-config.js': mixinConfig({ [CART]: { [MIXIN]: true } }) }, true)).toEqual([
    'info config-misplaced',
  ]);
});
