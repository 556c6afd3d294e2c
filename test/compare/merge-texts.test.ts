import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { findHunks } from '../../build/compare/hunks.ts';
import { mergeTexts, withMarkers } from '../../build/compare/merge-texts.ts';

const RUNS = { seed: 1, numRuns: 500 };
const merge = (own: string[], base: string[], upstream: string[], file = 'a.html'): any =>
  mergeTexts(file, own.join('\n'), base.join('\n'), upstream.join('\n'));
const words = (text: string) => text.split(' ');
const repetitive = fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 1, maxLength: 30, size: 'max' });

test('hunks turn one list into the other, and never touch', async () => {
  await fc.assert(
    fc.property(repetitive, repetitive, (before, now) => {
      const hunks = findHunks(before, now)!;
      const patch = (lines, { before: [start, end], now: range }) =>
        lines.toSpliced(start, end - start, ...now.slice(...range));
      expect(hunks.reduceRight(patch, before)).toEqual(now);
      expect(hunks.filter((hunk, index) => index && hunk.before[0] <= hunks[index - 1]!.before[1])).toEqual(
        [],
      );
    }),
    RUNS,
  );
});

test('between regions all three versions agree, and the sides can be swapped', async () => {
  await fc.assert(
    fc.property(repetitive, repetitive, repetitive, (own, base, upstream) => {
      const { regions, text } = merge(own, base, upstream);
      const gaps = (lines, side) =>
        [...regions, undefined].map((next, index) =>
          lines.slice(regions[index - 1]?.[side][1], next?.[side][0]),
        );
      expect(gaps(own, 'own')).toEqual(gaps(base, 'base'));
      expect(gaps(upstream, 'upstream')).toEqual(gaps(base, 'base'));
      expect(merge(upstream, base, own).text).toBe(text);
      expect(merge(own, base, own).text).toBe(own.join('\n'));
      expect(merge(base, base, upstream).text).toBe(upstream.join('\n'));
    }),
    RUNS,
  );
});

test('changes to blocks apart are each made once, whichever side has them', async () => {
  const block = fc.record({ old: repetitive, now: repetitive, by: fc.constantFrom(0, 1, 2, 3) });
  await fc.assert(
    fc.property(fc.array(block, { maxLength: 6 }), (blocks) => {
      const version = (sides: number) =>
        blocks.flatMap(({ old, now, by }, index) => [
          ...(by & sides ? now : old).slice(0, 4),
          ...Array.from({ length: 9 }, (_, line) => `wall${index}.${line}`),
        ]);
      expect(merge(version(1), version(0), version(2)).text).toBe(version(3).join('\n'));
    }),
    RUNS,
  );
});

test('lines that are replaced among equal ones stay in their places', () => {
  const base = Array<string>(50).fill('x');
  const own = base.with(3, 'own').with(20, 'own').with(49, 'own');
  expect(merge(own, base, base.with(10, 'new').with(30, 'new')).text).toBe(
    own.with(10, 'new').with(30, 'new').join('\n'),
  );
});

test.each([
  ['added', 'own a b a b a b z', 'top a b a b z', 'top a b a b a b new'],
  ['removed', 'own a b a b z', 'top a b a b a b z', 'top a b a b new'],
])('what both sides have %s among repeated lines is not merged twice', (_, own, base, upstream) => {
  expect(merge(words(own), words(base), words(upstream))).toHaveProperty('lines');
});

test('long texts that share nothing are one conflict', () => {
  const [own, base, upstream] = ['a', 'b', 'c'].map((name) =>
    Array.from({ length: 6000 }, (_, at) => name + at),
  );
  expect(merge(own!, base!, upstream!).regions).toMatchObject([
    { takes: undefined, base: [0, 6000], own: [0, 6000], upstream: [0, 6000] },
  ]);
});

test('the copy keeps its indentation and the end of each line', () => {
  expect(
    mergeTexts('a.html', '\t<a>\r\n\t<b>\n\t<own>', '<a>\n<b>\n<c>', '<new>\n<a>\n<b>\n<c>'),
  ).toMatchObject({
    text: '<new>\r\n\t<a>\r\n\t<b>\n\t<own>',
    line: 1,
  });
});

test('a change of indentation inside a string is merged', () => {
  const script = (indent: string, last: string) => ['go(`', `${indent}text`, '`);', last];
  expect(merge(script('', 'own();'), script('', 'end();'), script('  ', 'end();'), 'a.js').text).toBe(
    script('  ', 'own();').join('\n'),
  );
});

test("a renaming is a conflict if upstream's other changes need it", () => {
  const script = (first: string, last: string) => [
    '(function () {',
    first,
    'one();',
    'two();',
    last,
    '})();',
  ];
  const [own, base] = [script('var a = 2;', 'go();'), script('var a = 1;', 'go();')];
  expect(merge(own, base, script('var b = 1;', 'go(b);'), 'a.js').lines).toEqual([2]);
  expect(merge(own, base, script('var b = 1;', 'go(7);'), 'a.js').text).toContain('go(7)');
});

test.each([
  ['each change in a rewritten part', '<i>p</i> <i>q</i> <i>r</i> <i>s</i>', 'p q r s', 'p Q r S', [2, 4]],
  ['the line that both changed', 'p q r own t', 'p q r s t', 'P Q R S t', [4]],
  ['lines that both added', 'top p own q', 'p q', 'p new q', [3]],
  ['where the copy removed the line', 'p t', 'p q r s t', 'p q R s t', [2]],
  ['the last line', 'p ', 'p q r ', 'p q R ', [1]],
  ['code, and not the header', '<!-- own --> p q own', '<!-- 2020 --> p q r', '<!-- 2025 --> p q R', [6]],
  ['code next to the header', '<!--own--> <i>p</i> <i>q</i>', '<!--2020--> p q', '<!--2025--> P q', [2]],
])('a conflict is reported at %s', (_, own, base, upstream, lines) => {
  expect(merge(words(own), words(base), words(upstream)).lines).toEqual(lines);
});

test('a conflict is resolved once the copy has the change among its own words', () => {
  const [base, upstream] = [['<p><?= $a ?></p>'], ['<p><?= $b ?></p>']];
  expect(merge(['<p class="x"><?= $b ?></p>'], base, upstream).text).toBe('<p class="x"><?= $b ?></p>');
  expect(merge(['<p class="x"><?= $a ?> $b</p>'], base, upstream).lines).toEqual([1]);
});

test('each side of the markers is that version, with or without a last line break', async () => {
  const CONFLICT = /^<{7} .*\n([^]*?)^\|{7} .*\n([^]*?)^={7}\n([^]*?)^>{7} .*\n/gm;
  const text = fc.tuple(repetitive, fc.constantFrom('', '\n')).map(([lines, end]) => lines.join('\n') + end);
  await fc.assert(
    fc.property(fc.record({ own: text, base: text, upstream: text }), (texts) => {
      const { regions } = mergeTexts('a.html', texts.own, texts.base, texts.upstream);
      const all = regions.map((region) => ({ ...region, takes: undefined }));
      const sides = ['$1', '$2', '$3'].map((side) =>
        withMarkers(texts, all).replace(CONFLICT, side).trimEnd(),
      );
      expect(sides).toEqual([texts.own, texts.base, texts.upstream].map((each) => each.trimEnd()));
    }),
    { ...RUNS, numRuns: 200 },
  );
});
