import { expect, test } from 'vitest';
import { keySpans } from '../../build/store/configuration/loader/key-spans.ts';

const TEXT =
  "var config = { deps: ['a', 'b'], shim: { c: ['d'], e: { deps: ['f'] } } };\nconfig.paths = { g: 'h' };";

test.each([
  ['deps b', "'b'", "'b'"],
  ['deps 0', "'a'", "'a'"],
  ['deps z', 'deps', 'deps'],
  ['shim c d', "'d'", "'d'"],
  ['shim c deps d', "'d'", "'d'"],
  ['shim e f', "'f'", "'f'"],
  ['shim e deps f', "'f'", "'f'"],
  ['paths g', 'g', "'h'"],
])('finds %s', (path, key, value) => {
  const { spanOf, valueSpanOf } = keySpans(TEXT);
  const spans = [spanOf, valueSpanOf].map((find) => find(path.split(' ')));
  expect(spans.map(({ start, end }) => TEXT.slice(start, end))).toEqual([key, value]);
});
