import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { BuildError } from '../../build/shared/errors.ts';
import { sortBySequence } from '../../build/store/files/discovery/sequence.ts';
import { readPhp } from '../../build/php/read.ts';

const RUNS = { seed: 3, numRuns: 300 };

/** Modules that name only those before them, so there is no cycle. */
const modules = fc
  .uniqueArray(fc.stringMatching(/^(Magento|Acme|Zed)_[A-Za-z]{1,2}$/), { maxLength: 70, size: 'max' })
  .chain((names) =>
    fc.tuple(
      ...names.map((name, index) =>
        fc
          .subarray([...names.slice(Math.max(0, index - 3), index), 'Not_Installed'])
          .map((sequence) => ({ name, sequence })),
      ),
    ),
  );

test('a module follows its sequence, whatever order the modules were found in', async () => {
  await fc.assert(
    fc.property(modules, (found) => {
      const order = sortBySequence(found).map(({ name }) => name);
      expect(order.toSorted()).toEqual(found.map(({ name }) => name).toSorted());
      expect(
        found.filter(({ name, sequence }) =>
          sequence.some((each) => order.indexOf(each) > order.indexOf(name)),
        ),
      ).toEqual([]);
      expect(sortBySequence(found.toReversed()).map(({ name }) => name)).toEqual(order);
    }),
    RUNS,
  );
});

test('a PHP array reads the same however it is written', async () => {
  const gap = fc.constantFrom('', ' ', '\r\n', "/* ] ' */", '// ), "\n', '# =>\r\n');
  const entries = fc.uniqueArray(fc.tuple(fc.string(), fc.nat(9)), { selector: ([key]) => key });
  await fc.assert(
    fc.property(entries, gap, fc.boolean(), fc.boolean(), (list, between, isLong, isDouble) => {
      const quote = (text: string) =>
        isDouble ? `"${text.replace(/[\\"$]/g, '\\$&')}"` : `'${text.replace(/[\\']/g, '\\$&')}'`;
      const items = list.flatMap(([key, value]) => [quote(key), '=>', value, ',']);
      const source = ['<?php return ', isLong ? 'array(' : '[', ...items, isLong ? ')' : ']', ';'].join(
        between,
      );
      expect(readPhp(source, '/config.php').returned).toEqual(new Map(list));
    }),
    RUNS,
  );
});

test('any run of PHP tokens is read or refused', async () => {
  const tokens = [
    'return',
    '[',
    ']',
    '(',
    ')',
    '{',
    '=>',
    ',',
    '.',
    "'",
    '"a"',
    '$a',
    '=',
    '::',
    '/*',
    '?>',
    '<<<A\n',
  ];
  const token = fc.constantFrom(...tokens, 'ComponentRegistrar', 'register', 'dirname', 'as', '-1');
  const failureOf = (source: string): unknown => {
    try {
      return void readPhp(source, '/a.php');
    } catch (error) {
      return error instanceof BuildError ? undefined : error;
    }
  };
  await fc.assert(
    fc.property(fc.array(token, { maxLength: 30 }), (parts) => {
      expect(failureOf(`<?php ${parts.join(' ')}`)).toBeUndefined();
    }),
    { ...RUNS, numRuns: 3000 },
  );
  expect(failureOf(`<?php return ${'['.repeat(100_000)}`)).toBeUndefined();
});
