import { describe, expect, test } from 'vitest';
import { makeCompatible } from '../../../build/compile/magento-compat/index.ts';
import { phraseLists } from './programs.ts';
import { asModule, phrasesIn, run } from './support.ts';

const CASES: [body: string, phrases: string[]][] = [
  ['return [$t(`A`), $.mage.__(`B`), _.i18n(`C`)];', ['A', 'B', 'C']],
  ['return $t("Caf\\u00e9\\xA0<\\/script>");', ['Café\u00a0</script>']],
  ['return $t("A " + \'b \' + `c`);', ['A b c']],
  ['return $t(`It\'s "A"`);', ['It\'s "A"']],
  ['return [$t?.("A"), $?.mage.__("B"), $.mage["__"]("C"), (0, $t)("D")];', ['A', 'B', 'C', 'D']],
  ['return [$t("A\\nb"), $t("C\\\\d"), $t("E\tf"), $t("G + - h")];', ['A\nb', 'C\\d', 'E\tf', 'G + - h']],
  ['return [$t("A */\\n"), $t("+"), $t("\'+\'")];', ['A */\n', '+', "'+'"]],
  ['return $t(Date.now() ? "A" : this.b || "B");', ['A', 'B']],
  ['return Date.now() ? $t("A") : $t("B");', ['A', 'B']],
  ['const A = "A"; var B = `${A} b`; return [$t(A), $t(B)];', ['A', 'A b']],
  ['const T = { a: "A", b: "B" }, L = ["C"]; return [$t(T[Date.now()] ?? ""), $t(L[0])];', ['A', 'B', 'C']],
  ['return [$t("A", 1), $t("B"), $t(/* why */ "C")];', ['A', 'B', 'C']],
  ['return [$t(""), $t("A")];', ['A']],
  ['const a = $t("A\\n"); return [a, $t("")];', ['A\n']],
  ['// $t("A")\nreturn 1;', ['A']],
  ['return "<b data-bind=\\"i18n: \\"A\\"\\" title=\'\'>";', ['A']],
  ['const mage_$t = Date.now() ? $t : 0; return [mage_$t("A"), mage_$t("B")];', ['A', 'B']],
];

describe.for([false, true])('phrases (minify: %s)', (minify) => {
  test.for(CASES)('are found in %j', ([body, phrases]) => {
    const input = asModule(body);
    const { code, warnings } = makeCompatible(input, { minify });
    expect(phrasesIn(code)).toEqual(expect.arrayContaining(phrases));
    expect(run(code)).toEqual(run(input));
    expect(warnings).toEqual([]);
  });

  test('are found whatever they hold', async () => {
    for (const phrases of await phraseLists()) {
      const callees = ['$t', '$.mage.__', '$t', '_.i18n'];
      const calls = phrases.map((phrase, index) => `${callees[index]}(${JSON.stringify(phrase)})`);
      const { code, warnings } = makeCompatible(asModule(`return [${calls.join(', ')}];`), { minify });
      expect(run(code).asked, code).toEqual(phrases);
      expect(phrasesIn(code), code).toEqual(expect.arrayContaining(phrases.filter(Boolean)));
      expect(warnings, code).toEqual([]);
    }
  });

  test.for([
    ['`Hello ${name}`', 'at run time'],
    ['"Hello " + name', 'at run time'],
    ['"C:\\\\"', 'ends in a backslash'],
  ] as const)('get a warning for %s', ([argument, message]) => {
    const input = asModule(`return (name) => ["😀", $t(${argument})];`);
    expect(makeCompatible(input, { minify }).warnings).toEqual([
      { offset: input.indexOf(argument), message: expect.stringContaining(message), fix: expect.any(String) },
    ]);
  });
});

test('a literal phrase is fixed in place, with no comment', () => {
  expect(makeCompatible(asModule('return $t(`A`);'), { minify: false }).code).toBe(
    asModule('return $t("A");'),
  );
});

test.for([
  'return $t("A");',
  'const a = "A"; return (a) => $t(a);',
  'return (a) => $t(`${a}`);',
  'const a = b, b = a; return $t(a);',
])('nothing is added to %j', (body) => {
  const code = asModule(body);
  expect(makeCompatible(code, { minify: false })).toEqual({ code, maps: [], warnings: [] });
});
