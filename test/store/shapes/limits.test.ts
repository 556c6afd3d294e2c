import { expect, test, vi } from 'vitest';
import { shapesOf } from '../../../build/store/across/shapes/shapes.ts';
import { makeStore } from '../../support/store.ts';
import { amd, shapeOf, shapesIn, summary } from './support.ts';

test.each([
  ['an endless loop', 'while (true) {} return {};'],
  ['endless recursion', 'function f() { return f(); } return f();'],
  ['branching recursion', 'function f(n) { return n ? [f(n - 1), f(n - 1)] : 0; } f(60); return {};'],
  ['a list that doubles', 'var a = [1]; for (;;) a = a.concat(a);'],
  ['a text that doubles', 'var a = "x"; for (;;) a += a;'],
  ['a deep copy of a cycle', 'var a = {}; a.a = a; return $.extend(true, {}, a);'],
  ['a long chain', `return ${'1 + '.repeat(20_000)}1;`],
  ['deep brackets', `return ${'['.repeat(100_000)}${']'.repeat(100_000)};`],
  ['a huge file', `/* ${'x'.repeat(1_300_000)} */ return {};`],
])('%s ends in unknown', (_, body) => {
  expect(shapeOf(body).kind).toBe('unknown');
});

test.each([
  [
    'recursion under an unknown condition',
    'function f(n) { return n.next ? f(n.next) : n; } f(window.list);',
  ],
  ['a loop under an unknown condition', 'while (window.busy) {}'],
  ['a cycle of prototypes', 'var a = {}, b = Object.create(a); Object.setPrototypeOf(a, b); b.x;'],
])('%s does not hide the export', (_, body) => {
  expect(summary(shapeOf(`${body} return { a() {} };`))).toBe('object: a');
});

test('a call into another file that never ends costs only its result and its arguments', () => {
  const shapes = shapesIn({
    subject: amd('return { a() {}, result: busy(), after: other.b };', { busy: 'busy', other: 'other' }),
    given: amd('var given = {}; busy(given); return given;', { busy: 'busy' }),
    busy: 'define(() => () => { for (;;); });',
    other: 'define({ b() {} });',
  });
  expect(summary(shapes.of('subject', 0))).toBe('object: a after');
  expect(summary(shapes.of('given', 0))).toBe('object …');
});

test('modules that export each other, and a missing one, are unknown', () => {
  const shapes = shapesIn({ a: "define(['b'], (b) => b);", b: "define(['a'], (a) => a);" });
  expect(['a', 'nowhere', 'text!a', ''].map((id) => shapes.of(id, 'all').kind)).toEqual(
    Array(4).fill('unknown'),
  );
});

test("the store's code reaches nothing of ours", () => {
  shapeOf(
    'globalThis.leak = Object.prototype.leak = ({}).__proto__.leak = 1; "".constructor.constructor("leak = 1")();',
  );
  expect('leak' in globalThis).toBe(false);
});

test('libraries and unused dependencies are not read, and answers are kept', () => {
  const store = makeStore({
    'Acme_Core/view/base/web/a.js': amd('return _.extend({ a() { unused(); } }, { b: ko.observable() });', {
      unused: 'unused',
    }),
    ...Object.fromEntries(['underscore', 'ko', 'unused'].map((id) => [`lib/web/${id}.js`, 'define({});'])),
  });
  const view = store.view();
  view.resolve('Acme_Core/a');
  const read = vi.spyOn(view.store, 'read');
  expect(shapesOf(view).of('Acme_Core/a', 0)).toBe(shapesOf(view).of('Acme_Core/a', 0));
  expect(new Set(read.mock.calls.map(([file]) => store.relative(file)))).toEqual(
    new Set(['app/code/Acme/Core/view/base/web/a.js']),
  );
});
