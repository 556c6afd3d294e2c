import { describe, expect, test } from 'vitest';
import { started } from '../../pages.ts';
import { amd, codesOf, findingsOf, scripts, underlined } from '../../support.ts';

describe('ignore-invalid', () => {
  test.each([
    ['magemix-ignore name-undeclard: why', 'name-undeclard', 'Did you mean "name-undeclared"?'],
    ['magemix-ignore internal-error: why', 'internal-error', 'cannot be silenced'],
    ['magemix-ignore: why', 'magemix-ignore', 'names no rule'],
    ['magemix-ignore-next-line blocked-name', 'magemix-ignore', 'names no rule'],
  ])('reports %s', (comment, word, message) => {
    const files = started(amd([], `// ${comment}\nreturn {};`));
    const findings = findingsOf(files);
    expect(findings).toMatchObject([
      { code: 'ignore-invalid', severity: 'error', message: expect.stringContaining(message) },
    ]);
    expect(underlined(files, findings[0])).toBe(word);
  });

  test("knows the rules of compare, and leaves Magento's files alone", () => {
    const stock = scripts({ 'Magento_Ui/js/a': '// magemix-ignore nothing\ndefine({});' });
    expect(codesOf({ ...stock, ...started('// magemix-ignore copy-outdated: ported\ndefine({});') })).toEqual(
      [],
    );
  });
});
