import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Finding } from '../../build/check/finding.ts';
import { rangeOf } from '../../build/check/range.ts';
import { applyEdits, mendableTogether } from '../../build/fix/edits.ts';

const at = (column: number, endColumn: number, text: string) => ({
  line: 1,
  column,
  endLine: 1,
  endColumn,
  text,
});

test('makes identical edits once, and keeps the order of insertions at one place', () => {
  expect(applyEdits('abc', [at(2, 3, 'B'), at(2, 2, '2'), at(2, 2, '1'), at(2, 3, 'B')])).toBe('a21Bc');
});

test('refuses edits that overlap', () => {
  expect(() => applyEdits('abc', [at(1, 3, 'x'), at(2, 4, 'y')])).toThrow('overlap');
});

test('undoes the lines and columns of a finding, with any line ends', async () => {
  const parts = fc
    .array(fc.constantFrom('a', '\t', 'é', '😀', '\n', '\r\n', '\u2028'))
    .map((each) => each.join(''));
  await fc.assert(
    fc.asyncProperty(parts, parts, parts, async (head, old, tail) => {
      const span = { start: head.length, end: head.length + old.length };
      const text = head + old + tail;
      expect(applyEdits(text, [{ ...rangeOf(text, { span }), text: '$&' }])).toBe(`${head}$&${tail}`);
    }),
    { seed: 1 },
  );
});

test("leaves a repair for later if it touches another, or shares only some of that one's edits", () => {
  const [first, same, touching, sharing, apart] = [
    [at(1, 1, 'x'), at(3, 3, '$')],
    [at(1, 1, 'x'), at(3, 3, '$')],
    [at(3, 4, 'y')],
    [at(1, 1, 'x'), at(5, 5, 'jQuery')],
    [at(6, 7, 'z')],
  ].map((edits) => ({ edits }) as Finding);
  expect(mendableTogether('abcdefg', [first!, same!, touching!, sharing!, apart!])).toEqual([
    first,
    same,
    apart,
  ]);
});
