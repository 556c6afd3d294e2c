import { describe, expect, test } from 'vitest';
import { CART, findingsOf, MIXIN, scripts } from '../../support.ts';

const configOf = (module: string, body: string) => ({
  [`${module}/view/base/requirejs-config.js`]: `var config = {\n${body}\n};`,
});
const check = (files: Record<string, string | Buffer>) =>
  findingsOf(files)
    .filter(({ code }) => /^(?:config-|map-conflict)/.test(code))
    .map(({ severity, code, line, message, fix }) => `${severity} ${code} ${line}: ${message} ${fix}`);
const alone = (body: string) => check(configOf('Acme_A', body));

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

test.each([
  "deps: [], map: [], paths: { a: ['b', 'c'] }, shim: { a: ['b'], c: { init: function () {} } }, waitSeconds: 0",
  "map: { '*': { map: 'a', deps: 'b', c: false }, 'a/b': { c: 'd' } }, deps: [window.none && 'a']",
  `config: { '${CART}': { paths: { a: 'b' }, isOn: true } }`,
])('accepts %s', (body) => expect(alone(body)).toEqual([]));

describe('map-conflict', () => {
  const KITS = scripts({ 'Acme_A/kit': 'define({ a: 1 });', 'Acme_B/kit': 'define({ b: 1 });' });
  const rivals = (a: string, b: string, files = KITS) =>
    check({ ...files, ...configOf('Acme_A', a), ...configOf('Acme_B', b) });
  const paths = (module: string) => `paths: { kit: '${module}/kit' }`;
  const map = (module: string) => `map: { '*': { kit: '${module}/kit' } }`;

  test('reports two paths, and a map that hides a path in either order', () => {
    expect(rivals(paths('Acme_A'), paths('Acme_B'))).toEqual([
      expect.stringMatching(/^warning.*Acme_A gives "kit"/),
    ]);
    expect(rivals(paths('Acme_A'), map('Acme_B'))).toEqual([
      expect.stringMatching(/^warning.*"paths" in Acme_A/),
    ]);
    expect(rivals(map('Acme_A'), paths('Acme_B'))).toEqual([
      expect.stringMatching(/^warning.*"paths" in Acme_B/),
    ]);
  });

  test('accepts one file, or equal copies', () => {
    expect(rivals(paths('Acme_A'), map('Acme_A'))).toEqual([]);
    const copies = scripts({ 'Acme_A/kit': 'define({});', 'Acme_B/kit': 'define({});' });
    expect(rivals(paths('Acme_A'), paths('Acme_B'), copies)).toEqual([]);
  });

  test('offers no mixin for templates', () => {
    const template = (module: string) =>
      `map: { '*': { 'Acme_Core/template/a.html': '${module}/template/a.html' } }`;
    expect(rivals(template('Acme_A'), template('Acme_B'))).toEqual([
      expect.stringMatching(/^(?!.*mixin).*one template/),
    ]);
  });
});
