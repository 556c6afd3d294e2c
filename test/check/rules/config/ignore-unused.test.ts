import { afterEach, describe, expect, test, vi } from 'vitest';
import { checkStore } from '../../../../build/check/index.ts';
import nameUndeclared from '../../../../build/check/rules/scripts/name-undeclared.ts';
import { magemix } from '../../../support/cli.ts';
import { makeStore, makeTree, type Tree } from '../../../support/store.ts';
import { started } from '../../pages.ts';
import { amd, CART, findingsOf, LIB_WEB, MIXIN, scripts, SOUND, underlined } from '../../support.ts';

describe('ignore-unused', () => {
  const UNUSED = started(amd([], '// magemix-ignore name-undeclared: why\nreturn {};'));
  afterEach(() => void vi.restoreAllMocks());

  test('names each code that silences nothing', () => {
    const files = {
      ...LIB_WEB,
      ...started(
        "// magemix-ignore dependency-missing, shim-missing\ndefine(['Acme_Core/js/gone'], function () {});",
      ),
    };
    const findings = findingsOf(files);
    expect(findings).toMatchObject([{ code: 'ignore-unused', severity: 'info', subject: ['shim-missing'] }]);
    expect(underlined(files, findings[0])).toBe('shim-missing');
  });

  test('is not reported if the rule did not run, is off or failed, or the file does not parse', () => {
    const codesWith = (files: Tree, options = {}) =>
      checkStore(makeStore({ ...SOUND, ...files }).view(), options).map(({ code }) => code);
    expect(codesWith(UNUSED)).toEqual(['ignore-unused']);
    expect(codesWith(UNUSED, { codes: ['ignore-unused'] })).toEqual([]);
    expect(codesWith({ ...UNUSED, 'magemix.config.json': '{"rules":{"name-undeclared":"off"}}' })).toEqual(
      [],
    );
    expect(codesWith(started('// magemix-ignore name-undeclared\nspoon(;'))).toEqual(['syntax-error']);
    vi.spyOn(nameUndeclared, 'checkCode').mockImplementation(() => {
      throw new TypeError('planned');
    });
    expect(codesWith(UNUSED, { onFailure() {} })).toEqual([]);
  });

  test.each([
    ['area', 'base', 'Acme_Core/view/frontend/web/js/extra.js'],
    ['theme', 'frontend', 'app/design/frontend/Acme/a/Acme_Core/web/js/extra.js'],
  ])('is not reported if another %s needs the comment', async (_, area, extra) => {
    const run = async (files, ...args) => {
      const text = `var config = { config: { mixins: {\n// magemix-ignore target-missing\n'Acme_Core/js/extra': { '${MIXIN}': true },\n'${CART}': { '${MIXIN}': true } } } };`;
      const themes = { 'frontend/Acme/a': undefined, 'frontend/Acme/b': undefined };
      const root = makeTree(
        { ...SOUND, [`Acme_Fix/view/${area}/requirejs-config.js`]: text, [extra]: amd(), ...files },
        { themes },
      );
      return JSON.parse((await magemix('check', '--json', '--store', root, ...args)).stdout).findings;
    };
    expect(await run({}, '--theme', 'Acme/a')).toEqual([]);
    expect(await run({}, '--all')).toEqual([]);
    expect(await run(scripts({ 'Acme_Core/js/extra': amd() }), '--all')).toMatchObject([
      { code: 'ignore-unused' },
    ]);
  });
});
