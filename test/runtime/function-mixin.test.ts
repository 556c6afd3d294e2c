import { expect, test } from 'vitest';
import { functionMixin, mix, oneError } from './mix.ts';

const ours = functionMixin(`{ around: (proceed) => 'ours(' + proceed() + ')' }`);

test('composes with wrapper.wrap on either side', async () => {
  const hand = `define(['mage/utils/wrapper'], (wrapper) => (target) =>
    wrapper.wrap(target, (original) => 'hand(' + original() + ')'));`;
  const { value } = await mix(`define(() => (name) => name);`, hand, ours, hand);
  expect(value('x')).toBe('hand(ours(hand(x)))');
});

test("the function's own properties are kept, and stay shared with it", async () => {
  const { value } = await mix(
    `define(() => {
      function login(name) { login.calls += 1; return login.prefix + name; }
      return Object.assign(login, { calls: 0, prefix: '' });
    });`,
    ours,
  );
  value.prefix = 'Dr ';
  expect(value('Al')).toBe('ours(Dr Al)');
  expect([value.calls, value.name, value.length]).toEqual([1, 'login', 1]);
});

test('a constructor can still be called with new', async () => {
  const { value: Price } = await mix(
    `define(() => class { constructor(amount) { this.amount = amount; } });`,
    functionMixin(`{ before: (amount) => [Math.round(amount)] }`),
  );
  const price = new Price(2.4);
  expect(price).toBeInstanceOf(Price);
  expect(price.amount).toBe(2);
});

test.each([
  ['an object', `{}`, 'does not export a function'],
  ['a widget', `$.widget('lab.box', {})`, 'Use widgetMixin'],
  ['a UI component', `Component.extend({})`, 'Use componentMixin'],
])('%s is reported and passed on', async (_, source, message) => {
  const { value, logs, window } = await mix(
    `define(['jquery', 'uiComponent', 'jquery-ui-modules/widget'], ($, Component) => (window.exported = ${source}));`,
    ours,
  );
  expect(value).toBe(window.exported);
  expect(logs).toEqual(oneError(message));
});
