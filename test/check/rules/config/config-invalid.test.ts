import { expect, test } from 'vitest';
import { shortenTimeLimit } from '../../../support/sandbox-process.ts';
import { CART, codesOf, config, findingsOf, MIXIN } from '../../support.ts';
import { marked } from '../marked.ts';
import { alone, configOf, optionFindings } from './support.ts';

const FILE = 'Acme_Bad/view/frontend/requirejs-config.js';

test.each([
  ['broken', 'var config = {\n  map: {,\n};'],
  ['endless', 'for (;;);'],
  ['oversized', `var config = {}; /*${' '.repeat(6 * 1024 * 1024)}*/`],
  ['without a config variable', 'var settings = {};'],
  ['with a string for a table', `var config = { config: { mixins: { 'Acme_Core/js/list': '${MIXIN}' } } };`],
  ['with a list for a table', `var config = { config: { mixins: { 'Acme_Core/js/list': ['${MIXIN}'] } } };`],
  [
    'with a target nested in another',
    `var config = { config: { mixins: { '${CART}': { 'mage/menu': { a: true } } } } };`,
  ],
])('a file %s is one finding, and the rest is still checked', (_, text) => {
  shortenTimeLimit();
  const files = {
    [FILE]: text,
    ...config('Acme_Later', { [`${CART}.js`]: { 'Acme_Later/js/mixin': true } }),
  };
  expect(codesOf(files)).toEqual(['error config-invalid', 'error target-suffix']);
});

test('reports an XML file that cannot be read', () => {
  expect(findingsOf({ 'Acme_Bad/etc/module.xml': '<config><module' })).toMatchObject([
    { code: 'config-invalid', file: 'app/code/Acme/Bad/etc/module.xml' },
  ]);
});

test('accepts a config that is code', () => {
  expect(
    codesOf({
      [FILE]:
        '\ufefflet on = !window.quiet;\r\nconst config = { config: { mixins: {} }, deps: on ? [] : [] };',
    }),
  ).toEqual([]);
});

test.each([
  ["deps: { a: 'b' }", 'throws on every page'],
  ["deps: 'a'", 'every later module'],
  ["deps: [['a']]", 'Nothing is loaded'],
  ["shim: { a: { deps: 'jquery' } }", '"deps" in "a" in "shim" is a string'],
  ["shim: { a: 'jquery' }", 'ignores it'],
  ['shim: { a: null }', 'every later module'],
  ["map: { a: 'b' }", '"*" level'],
  ["map: { '*': [] }", "Magento's too"],
  ["paths: { '*': { a: 'b' } }", 'not a path'],
  ["paths: ['a']", 'ignores it'],
  ["bundles: { a: 'b' }", 'ignores it'],
])('config-invalid reports %s', (body, words) => {
  expect(alone(body)).toEqual([expect.stringContaining('error config-invalid 2:')]);
  expect(alone(body)[0]).toContain(words);
});

test.each([
  "deps: [], map: [], paths: { a: ['b', 'c'] }, shim: { a: ['b'], c: { init: function () {} } }, waitSeconds: 0",
  "map: { '*': { map: 'a', deps: 'b', c: false }, 'a/b': { c: 'd' } }, deps: [window.none && 'a']",
  `config: { '${CART}': { paths: { a: 'b' }, isOn: true } }`,
])('accepts %s', (body) => expect(alone(body)).toEqual([]));

test.each([
  [configOf('Acme_A', "shim: { a: { deps: 'b' } }"), ['deps', 'shim', 'a', 'deps']],
  [configOf('Acme_A', "deps: ['a', ['b']]"), ["['b']", 'deps', '1']],
  [configOf('Acme_A', 'map: {} paths: {}'), ['paths']],
  [{ 'Acme_Bad/etc/module.xml': '<config>\n  <module name=Acme_Bad/></config>' }, ['Acme_Bad']],
])('marks the fault in %j', (files, expected) => {
  expect(marked('config-invalid', files)).toEqual([expected]);
});

test.each([
  ["shim: { a: { deps: 'b' } }", "shim: { a: ['b'] }", 0],
  ['paths: { a: {} }', "paths: { a: 'b' }", 0],
  ["map: { a: 'b' }", "map: { '*': { a: 'b' } }", 0],
  ['shim: { a: null }', "shim: { a: ['b'] }", 1],
  ["deps: 'a'", "deps: ['a']", 1],
])('%s with a later %s has %d findings', (early, late, count) => {
  expect(optionFindings({ ...configOf('Acme_A', early), ...configOf('Acme_B', late) })).toHaveLength(count);
});
