import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveReferences } from '../../../build/testing/data/references.ts';

const RUNS = { seed: 20_260, numRuns: 200 };
const mug = { id: 7, sku: 'mug-7', sale: false, note: undefined, tags: [{ label: 'New' }], 'tax-class': 2 };
const aliases = new Map<string, unknown>([
  ['mug', mug],
  ['shopper', { name: '$mug.sku$' }],
]);
const resolve = (text: string) => resolveReferences(text, aliases);

test.each([
  ['$mug$', mug],
  ['$mug.id$', 7],
  ['$mug.sale$', false],
  ['$mug.note$', undefined],
  ['$mug.tags.0.label$', 'New'],
  ['$mug.tags.length$', 1],
  ['$mug.tax-class$', 2],
  ['$mug.id$$mug.id$', '77'],
  ['$5 off $mug.sku$, was $9.50', '$5 off mug-7, was $9.50'],
  ['$$mug.id$', '$7'],
  ['$shopper.name$', '$mug.sku$'],
  ['\\$mug.id\\$', '$mug.id$'],
])('%s resolves', (text, value) => {
  expect(resolve(text)).toBe(value);
});

test.each([
  '$5',
  '$5.00$',
  '$5-$6',
  '5$ or 6$',
  '$$$',
  '$%s',
  '${ $.provider }:${ $.parentScope }',
  "$t('a')",
])('%s stays text', (text) => {
  expect(resolve(text)).toBe(text);
});

test.each([
  ['$mugs.id$', 'there is no alias "mugs". Did you mean "mug"?'],
  ['$mug.price$', 'mug has no "price". It has: id, sku,'],
  ['$mug.tags.1.label$', 'mug.tags has no "1".'],
  ['$mug.note.text$', 'mug.note has no "text".'],
  ['$mug.constructor$', 'mug has no "constructor".'],
  ['Tags: $mug.tags$', 'is not text or a number'],
])('%s is an error that lists the aliases', (text, message) => {
  expect(() => resolve(text)).toThrow(message);
  expect(() => resolve(text)).toThrow('The aliases are: mug, shopper.');
});

test('with no aliases, the error says how to give one', () => {
  expect(() => resolveReferences('$mug$', new Map())).toThrow("give one with { as: 'name' }");
});

const alias = fc.stringMatching(/^[A-Za-z_]\w{0,6}$/);
const path = fc.array(fc.stringMatching(/^[\w-]{1,6}$/), { maxLength: 4 });
const prose = fc
  .array(fc.stringMatching(/^([a-z ,.]{0,5}|\$\d{1,3}(\.\d\d)?)$/))
  .map((parts) => parts.join(''));
const nest = (keys: string[], leaf: unknown) => keys.reduceRight((inner, key) => ({ [key]: inner }), leaf);

test('a whole reference gives the very value, at any depth', async () => {
  await fc.assert(
    fc.property(alias, path, fc.anything(), (name, keys, leaf) => {
      const text = `$${[name, ...keys].join('.')}$`;
      expect(resolveReferences(text, new Map([[name, nest(keys, leaf)]]))).toBe(leaf);
    }),
    RUNS,
  );
});

test('prose with prices is kept round a reference, whose value is not read again', async () => {
  await fc.assert(
    fc.property(prose, alias, path, fc.string(), prose, (before, name, keys, leaf, after) => {
      const text = `${before}$${[name, ...keys].join('.')}$${after}`;
      expect(resolveReferences(text, new Map([[name, nest(keys, leaf)]]))).toBe(before + leaf + after);
    }),
    RUNS,
  );
});

test('any text survives once its dollars are escaped', async () => {
  await fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom('$', '\\', 'mug', '.', 'id', '5', ' ') }), (text) => {
      expect(resolve(text.replaceAll('$', () => '\\$'))).toBe(text);
    }),
    RUNS,
  );
});
