import path from 'node:path';
import { expect, test } from 'vitest';
import { readAmd, type AmdFile } from '../../build/store/one-file/scripts/amd.ts';
import { makeStore } from '../support/store.ts';

function read(code: string): AmdFile {
  const store = makeStore({ 'A_B/x.js': code });
  return readAmd(store, path.join(store.modules[0]!.folder, 'x.js'));
}

test.each([
  [`define([\r\n'a',\r\n'b'], function (x) {});`, 'a:2:x b:3:', 'FunctionExpression'],
  [`define('name', ['a'], (x) => x);`, 'a:1:x', 'ArrowFunctionExpression'],
  [`define({ a: 1 });`, '', 'ObjectExpression'],
  [`(function (f) { if (define.amd) define(['a'], f); })(function ($) {});`, 'a:1:$', 'FunctionExpression'],
  [`var list = ['a' + 'b']; function make(x) {} define(list, make);`, 'ab:1:x', 'FunctionDeclaration'],
  [
    `define(function (require) {\nvar x = require('a'); /* require('b') */ });`,
    'require:1:require a:2:x',
    'FunctionExpression',
  ],
  [`define(function () { require('a'); define(['b'], 1); });`, '', 'FunctionExpression'],
])('%s', (code, dependencies, factory) => {
  const { defines, define } = read(code);
  expect(defines).toHaveLength(1);
  expect(
    define!.dependencies.map(({ id, line, parameter }) => [id, line, parameter].join(':')).join(' '),
  ).toBe(dependencies);
  expect(define!.factory!.type).toBe(factory);
});

test('a list that cannot be told is incomplete, and the rest keep their parameters', () => {
  expect(read(`define([window.id, 'b'], function (a, b) {});`).define).toMatchObject({
    isComplete: false,
    dependencies: [{ id: 'b', index: 1, parameter: 'b' }],
  });
});

test('the script is over the same nodes', () => {
  const { script, define } = read('define(function () { return other; });');
  expect(script.parentOf(define!.factory!)).toBe(define!.call);
  expect(script.globals.map(({ name }) => name)).toEqual(['define', 'other']);
});

test('a broken or missing file has a fault', () => {
  expect(read('// é\ndefine(,);')).toMatchObject({ fault: { line: 2 }, defines: [] });
  const store = makeStore({ 'A_B/x.js': '' });
  expect(readAmd(store, path.join(store.root, 'gone.js')).fault?.message).toMatch(/does not exist/);
});

test('a file too deep for the parser has a fault, and one that only looks so has none', () => {
  expect(read(`define(${'{a:'.repeat(200_000)}1${'}'.repeat(200_000)});`).fault?.message).toMatch(
    /too deeply/,
  );
  expect(read(`define({ image: '${'A+/'.repeat(5000)}' });`).fault).toBeUndefined();
});
