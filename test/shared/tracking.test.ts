import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Input, oncePer, untracked } from '../../build/shared/tracking.ts';

function cell<Value>(value: Value) {
  const input = new Input();
  return {
    input,
    get: () => (input.read(), value),
    set: (next: Value) => ((value = next), input.change()),
  };
}

test('a value is computed again only after a change to what it read', () => {
  const [a, b] = [cell(1), cell(2)];
  const compute = vi.fn(() => a.get() * 10);
  const [tenfold, owner] = [oncePer(compute), {}];
  expect(tenfold(owner)).toBe(10);
  b.set(3);
  expect([tenfold(owner), compute.mock.calls.length]).toEqual([10, 1]);
  a.set(4);
  expect([tenfold(owner), compute.mock.calls.length]).toEqual([40, 2]);
});

test('a value that comes out the same leaves its readers alone', () => {
  const text = cell('a b');
  const words = oncePer(() => new Map([['all', new Set(text.get().split(/ +/))]]));
  const count = vi.fn((owner: object) => words(owner).get('all')!.size);
  const [counted, owner] = [oncePer(count), {}];
  counted(owner);
  text.set('a    b');
  expect([counted(owner), count.mock.calls.length]).toEqual([2, 1]);
  text.set('b a');
  expect([counted(owner), count.mock.calls.length]).toEqual([2, 2]);
});

test('an input is pinned only when it is read for something that is not tracked', () => {
  const [a, b] = [cell(1), cell(2)];
  oncePer(() => a.get() + untracked(b.get))({});
  expect([a.input.isPinned, b.input.isPinned]).toEqual([false, true]);
});

test('any graph, with branches and errors, gives what it would without a cache', async () => {
  const index = fc.nat(20);
  const node = fc.record({ test: index, yes: index, no: index, throws: fc.boolean(), catches: fc.boolean() });
  const edits = fc.array(fc.tuple(fc.nat(3), fc.nat(3), fc.nat(11)), { maxLength: 30, size: 'max' });
  await fc.assert(
    fc.property(fc.array(node, { minLength: 8, maxLength: 8 }), edits, (nodes, steps) => {
      const inputs = [0, 1, 2, 3].map(cell);
      const attempt = (work: () => number) => {
        try {
          return work();
        } catch {
          return 7;
        }
      };
      const evaluate = (at: number, ask: (at: number) => number): number => {
        if (at < 4) return inputs[at]!.get();
        const { test, yes, no, throws, catches } = nodes[at - 4]!;
        const next = (ask(test % at) % 2 ? yes : no) % at;
        const value = catches ? attempt(() => ask(next)) : ask(next);
        if (throws && value === 2) throw new Error('two');
        return (value + at) % 4;
      };
      const slow = (at: number): number => evaluate(at, slow);
      const cached = oncePer((_: object, key) => evaluate(Number(key), quick));
      const quick = (at: number): number => cached(nodes, String(at));
      for (const [input, value, asked] of steps) {
        inputs[input]!.set(value);
        expect(attempt(() => quick(asked))).toBe(attempt(() => slow(asked)));
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
