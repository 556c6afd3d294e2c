import { expect, test } from 'vitest';
import { componentMixin, mix, oneError } from './mix.ts';

const TOTALS = `define(['uiComponent'], (Component) => {
  const Base = Component.extend({ label(name) { return name; } });
  return (window.Totals = Object.assign(Base.extend({
    defaults: { title: 'Totals', format: { digits: 2, symbol: '$' } },
    label() { return 'own(' + this._super() + ')'; },
  }), { KIND: 'totals' }));
});`;

const ours = componentMixin(`{ around: { label: (proceed) => 'ours(' + proceed() + ')' } }`);

test("defaults merge deeply, and an instance's configuration wins", async () => {
  const { value: Totals, window } = await mix(
    TOTALS,
    componentMixin(`{ defaults: { format: { digits: 0 }, note: 'net' } }`),
  );
  expect(new Totals()).toMatchObject({ title: 'Totals', note: 'net', format: { digits: 0, symbol: '$' } });
  expect(new Totals({ note: 'gross' }).note).toBe('gross');
  expect(new window.Totals().format.digits).toBe(2);
});

test('composes with this._super on either side', async () => {
  const hand = `define(() => (Target) => Target.extend({ label() { return 'hand(' + this._super() + ')'; } }));`;
  const { value: Totals } = await mix(TOTALS, hand, ours, hand);
  expect(new Totals().label('x')).toBe('hand(ours(hand(own(x))))');
});

test("the original's this._super works after an await", async () => {
  const { value: Totals } = await mix(
    TOTALS,
    componentMixin(`{ around: { async label(proceed) { await null; return proceed(); } } }`),
  );
  expect(await new Totals().label('x')).toBe('own(x)');
});

test('the life cycle can be hooked, and still chains', async () => {
  const { value: Totals, notes } = await mix(
    TOTALS,
    componentMixin(`{
      defaults: { open: true },
      after: { initObservable() { this.observe('open'); }, initialize() { note(this.open()); } },
    }`),
  );
  const totals = new Totals();
  expect(notes).toEqual([true]);
  expect(totals.initObservable()).toBe(totals);
});

test('static members are kept, and subclasses inherit the hooks', async () => {
  const { value: Totals } = await mix(TOTALS, ours);
  expect(Totals.KIND).toBe('totals');
  expect(new (Totals.extend({}))().label('x')).toBe('ours(own(x))');
});

test('a module that returns a shared class does not change it for others', async () => {
  const { value: Mixed, load } = await mix(
    `define(['uiComponent'], (Component) => Component);`,
    componentMixin(`{ add: { extra: 1 } }`),
  );
  const Component = await load('uiComponent');
  expect([new Mixed().extra, new Component().extra]).toEqual([1, undefined]);
});

test.each([
  ['an instance', `new Component()`],
  ['a function', `function () {}`],
  ['nothing', `undefined`],
])('%s is reported and passed on', async (_, source) => {
  const { value, logs, window } = await mix(
    `define(['uiComponent'], (Component) => (window.exported = ${source}));`,
    ours,
  );
  expect(value).toBe(window.exported);
  expect(logs).toEqual(oneError('does not export a UI component class'));
});
