import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { definitionsAt } from '../../build/navigate/definition.ts';
import { hoverAt } from '../../build/navigate/hover.ts';
import { lensesIn } from '../../build/navigate/lenses.ts';
import { referencesAt } from '../../build/navigate/references.ts';
import { textOf } from '../../build/store/files/index.ts';
import { CONFIG, openShop, SHOP } from './support.ts';

const TYPED = [
  '',
  "'",
  '"',
  '`',
  '.',
  ',',
  '(',
  ')',
  '{',
  '}',
  '[',
  '<',
  '>',
  '/*',
  '<?',
  '<!--',
  '\\',
  '!',
  '\r',
  '🛒',
  'x',
];
const edit = fc.record({
  at: fc.nat(600),
  cut: fc.oneof(fc.nat(3), fc.nat(30), fc.constant(Infinity)),
  typed: fc.constantFrom(...TYPED),
});

// A changed `requirejs-config.js` needs a new view, so a copy that no view runs stands for it.
const COPY = 'Acme_Fix/view/adminhtml/requirejs-config.js';
const TEXTS = { ...SHOP, [COPY]: SHOP[CONFIG]! };

test('a garbled file gives answers that lie inside their files, and no exception', async () => {
  const { view, files, pathOf } = openShop(TEXTS);
  const sources = Object.entries(TEXTS).filter(([name]) => name !== CONFIG);
  const cases = [
    fc.constantFrom(...sources),
    fc.array(edit, { maxLength: 2 }),
    fc.array(fc.nat(600), { minLength: 8 }),
  ] as const;
  let answers = 0;

  await fc.assert(
    fc.asyncProperty(...cases, async ([name, original], edits, offsets) => {
      const file = pathOf(name);
      const text = edits.reduce((before, { at, cut, typed }) => {
        const start = at % (before.length + 1);
        return before.slice(0, start) + typed + before.slice(start + cut);
      }, original);
      expect(files.edit(file, text)).toBe(true);

      const found = lensesIn(view, file).flatMap((lens) => [{ ...lens, file }, ...lens.locations]);
      for (const offset of offsets.map((each) => each % (text.length + 2))) {
        const hover = hoverAt(view, file, offset);
        found.push(...definitionsAt(view, file, offset), ...referencesAt(view, file, offset));
        if (hover) found.push({ ...hover, file });
      }
      const outside = found.filter(
        ({ file, start, end }) =>
          !(view.store.has(file) && 0 <= start && start <= end && end <= textOf(view, file).length),
      );
      answers += found.length;
      files.edit(file, original);
      expect(outside).toEqual([]);
    }),
    { seed: 23, numRuns: 200 },
  );
  expect(answers).toBeGreaterThan(200);
});

test.for(['js', 'ts', 'xml', 'html', 'phtml', 'css'])(
  'a .%s file that is absent or very deep has no answer',
  (extension) => {
    const deep = `Acme_Fix/view/frontend/web/deep.${extension}`;
    const { view, pathOf } = openShop({ [deep]: '['.repeat(100_000) });
    for (const file of [pathOf(deep), pathOf(`absent.${extension}`)]) {
      expect([definitionsAt(view, file, 5), referencesAt(view, file, 5), lensesIn(view, file)]).toEqual([
        [],
        [],
        [],
      ]);
      expect(hoverAt(view, file, 5)).toBeUndefined();
    }
  },
);
