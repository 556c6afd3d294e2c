import { expect, test } from 'vitest';
import { mix, objectMixin, oneError } from './mix.ts';

const CART = `define(['ko'], (ko) => (window.cart = {
  count: ko.observable(1),
  label(name) { return name; },
  describe() { return this.label('cart'); },
}));`;

const ours = objectMixin(`{ around: { label: (proceed) => 'ours(' + proceed() + ')' } }`);
const handWritten = (method, source) => `define(['mage/utils/wrapper'], (wrapper) => (target) => {
  target.label = wrapper.${method}(target.label, ${source});
  return target;
});`;

test('the object keeps its identity, so its calls to itself are hooked', async () => {
  const { value, window } = await mix(CART, ours);
  expect(value).toBe(window.cart);
  expect(value.describe()).toBe('ours(cart)');
});

test.each([
  ['wrap', `(original) => 'hand(' + original() + ')'`],
  ['wrapSuper', `function () { return 'hand(' + this._super() + ')'; }`],
])('composes with wrapper.%s on either side', async (method, source) => {
  const { value } = await mix(CART, handWritten(method, source), ours, handWritten(method, source));
  expect(value.label('x')).toBe('hand(ours(hand(x)))');
});

test('a hooked observable is still an observable', async () => {
  const { value, load } = await mix(
    CART,
    objectMixin(`{ before: { count: (...args) => args.map((count) => Math.min(count, 5)) } }`),
  );
  const ko = await load('ko');
  const doubled = ko.computed(() => value.count() * 2);
  const seen = [];
  value.count.subscribe((count) => seen.push(count));

  value.count(9);
  expect(ko.isWritableObservable(value.count)).toBe(true);
  expect([value.count.peek(), doubled(), seen]).toEqual([5, 10, [5]]);
});

test('an inherited method is hooked on this object alone', async () => {
  const { value } = await mix(`define(() => Object.create({ label: (name) => name }));`, ours);
  expect([value.label('x'), Object.getPrototypeOf(value).label('x')]).toEqual(['ours(x)', 'x']);
});

test('hooks the static methods of a function', async () => {
  const { value } = await mix(
    `define(() => Object.assign(() => 'called', { label: (name) => name }));`,
    ours,
  );
  expect([value(), value.label('x')]).toEqual(['called', 'ours(x)']);
});

test('a frozen object is reported and still works', async () => {
  const { value, logs } = await mix(`define(() => Object.freeze({ label: (name) => name }));`, ours);
  expect(value.label('x')).toBe('x');
  expect(logs).toEqual(oneError('"label" is read-only'));
});

test.each([undefined, null, 'text'])('an export of %s is reported and passed on', async (exported) => {
  const { value, logs } = await mix(`define(() => ${JSON.stringify(exported)});`, ours);
  expect(value).toBe(exported);
  expect(logs).toEqual(oneError('does not export an object'));
});
