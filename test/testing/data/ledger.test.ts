import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createLedger } from '../../../build/testing/data/ledger.ts';
import { defineFixture } from '../../../build/testing/data/model.ts';
import type { StorefrontBase } from '../../../build/testing/model.ts';

const open = () => createLedger({} as StorefrontBase);

const voucher = defineFixture({
  name: 'voucher',
  defaults: { code: 'gift-%uniqid%', amount: 5, terms: { days: 30, shops: ['a', 'b'] }, owner: {} as object },
  apply: (values) => values,
});

test('defaults are unique, and the same in every storefront', () => {
  const codes = () =>
    open()
      .apply(voucher, {}, { count: 3 })
      .map(({ code }) => code);
  expect(new Set(codes()).size).toBe(3);
  expect(codes()).toEqual(codes());
});

test('objects merge, lists replace, and undefined keeps the default', () => {
  const made = open().apply(voucher, { code: 'x%uniqid%', amount: undefined, terms: { shops: ['c'] } });
  expect(made).toEqual({ code: 'x1', amount: 5, terms: { days: 30, shops: ['c'] }, owner: {} });
});

test('results share nothing with the defaults', () => {
  const data = open();
  data.apply(voucher).terms.shops.push('c');
  expect(data.apply(voucher).terms.shops).toEqual(['a', 'b']);
});

test('a count numbers the alias, and always gives a list', () => {
  const data = open();
  const [, second] = data.apply(voucher, {}, { as: 'v', count: 2 });
  expect(data.get('v2')).toBe(second);
  expect(data.apply(voucher, { amount: '$v1.terms.days$' }, { count: 1 })).toMatchObject([{ amount: 30 }]);
  expect(data.apply(voucher, {}, { count: 0 })).toEqual([]);
});

test('a result is passed on as it is, by reference or directly', () => {
  const data = open();
  const first = data.apply(voucher, { code: '\\$not.one\\$' }, { as: 'first' });
  expect(data.apply(voucher, { owner: '$first$' }).owner).toBe(first);
  expect(data.apply(voucher, { owner: first }).owner).toBe(first);
});

test.each([
  [{ amuont: 1 }, {}, 'The voucher fixture has no value "amuont". Did you mean "amount"?'],
  [{}, { as: '5th' }, '"5th" cannot be an alias'],
  [{}, { as: 'taken' }, 'The alias "taken" is taken'],
  [{}, { count: 1.5 }, 'count must be a whole number'],
  [{ code: '$other.code$' }, {}, 'The aliases are: taken.'],
])('%j with %j is refused', (overrides, options, message) => {
  const data = open();
  const taken = data.apply(voucher, {}, { as: 'taken' });
  expect(() => data.apply(voucher, overrides, options)).toThrow(message);
  expect(data.get('taken')).toBe(taken);
});

test('an asynchronous fixture is refused', () => {
  const slow = defineFixture({ name: 'slow', defaults: {}, apply: async () => 1 });
  expect(() => open().apply(slow)).toThrow('The slow fixture is asynchronous');
});

test('reverting frees the aliases', () => {
  const data = open();
  data.apply(voucher, {}, { as: 'v' });
  data.revert();
  expect(() => data.get('v')).toThrow('There are no aliases');
});

test('a revert that throws does not stop the others', () => {
  const broken = defineFixture({
    name: 'broken',
    defaults: { text: 'fault %uniqid%' },
    apply: ({ text }) => text,
    revert(text) {
      throw new Error(text);
    },
  });
  const data = open();
  data.apply(broken, {}, { count: 2 });
  expect(() => data.revert()).toThrow(/fault 2\n.*fault 1/);
  expect(() => data.revert()).not.toThrow();
});

interface Plan {
  count: number;
  fails: boolean;
  inner: Plan[];
}

const { plan } = fc.letrec<{ plan: Plan }>((tie) => ({
  plan: fc.record({
    count: fc.nat(2),
    fails: fc.nat(7).map((number) => number === 3),
    inner: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('plan'), { maxLength: 2 })),
  }),
}));

test('every change is undone once, newest first, however fixtures nest or fail', async () => {
  await fc.assert(
    fc.property(fc.array(plan, { maxLength: 5 }), (plans) => {
      const changes: number[] = [];
      const undo = (id: number) => expect(changes.pop()).toBe(id);
      const step = defineFixture<Omit<Plan, 'count'>, number>({
        name: 'step',
        defaults: { fails: false, inner: [] },
        apply({ fails, inner }, { apply, nextId, onRevert }) {
          const [early, late] = [nextId(), nextId()];
          changes.push(early);
          onRevert(() => undo(early));
          for (const { count, ...values } of inner) apply(step, values, { count });
          if (fails) throw new RangeError('planned');
          changes.push(late);
          return late;
        },
        revert: undo,
      });

      const data = open();
      for (const { count, ...values } of plans) {
        const before = [...changes];
        let failure: unknown;
        try {
          data.apply(step, values, { count });
        } catch (error) {
          failure = error;
        }
        expect(failure === undefined || failure instanceof RangeError).toBe(true);
        expect(failure ? changes : changes.slice(0, before.length)).toEqual(before);
      }
      data.revert();
      expect(changes).toEqual([]);
    }),
    { seed: 20_260, numRuns: 200 },
  );
});
