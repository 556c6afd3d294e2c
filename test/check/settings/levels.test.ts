import { expect, test } from 'vitest';
import { component, extension, findingsIn, mixin, ORIGINAL, storesOf } from '../../compare/support.ts';
import { magemix } from '../../support/cli.ts';
import { makeTree } from '../../support/store.ts';
import { started } from '../pages.ts';
import { codesOf, config, MIXIN, SOUND } from '../support.ts';

const levels = (rules: object) => ({ 'magemix.config.json': JSON.stringify({ rules }) });
/** An error, and an info for a module that is not installed. */
const MISSING = config('Acme_Fix', {
  'Acme_Core/js/gone': { [MIXIN]: true },
  'Other_Shop/js/a': { [MIXIN]: true },
});

test.each([
  ['off', []],
  ['info', ['info', 'info']],
  ['warning', ['warning', 'info']],
  ['error', ['error', 'info']],
])('"%s" is the level of what is not harmless', (level, severities) => {
  expect(codesOf({ ...MISSING, ...levels({ 'target-missing': level }) })).toEqual(
    severities.map((each) => `${each} target-missing`),
  );
});

test('a level raises a rule that gives only info', () => {
  const files = started('// magemix-ignore shim-missing\ndefine({});');
  expect(codesOf({ ...files, ...levels({ 'ignore-unused': 'error' }) })).toEqual(['error ignore-unused']);
});

test.each([
  ['', 'It is empty'],
  ['{ "rules": {}, }', 'not valid JSON'],
  ['[]', 'not an object'],
  ['{ "rule": {} }', 'no key "rule". Did you mean "rules"?'],
  ['{ "rules": null }', '"rules" is not an object'],
  ['{ "rules": { "blocked-nam": "off" } }', 'Did you mean "blocked-name"?'],
  ['{ "rules": { "__proto__": "off" } }', 'no rule "__proto__"'],
  ['{ "rules": { "blocked-name": "warn" } }', 'Did you mean "warning"?'],
  ['{ "rules": { "blocked-name": 0 } }', 'has the level 0. Give "off"'],
  ['{ "rules": { "internal-error": "off" } }', 'takes no level'],
])('%j is refused', async (text, message) => {
  const { status, stderr } = await magemix(
    'check',
    '--store',
    makeTree({ ...SOUND, 'magemix.config.json': text }),
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).toContain('magemix.config.json');
});

test('the page of explain follows it', async () => {
  const pageOf = async (files) =>
    (await magemix('explain', '--html', '--store', makeTree({ ...SOUND, ...MISSING, ...files }))).stdout;
  expect(await pageOf({})).toContain('[target-missing]');
  expect(await pageOf(levels({ 'target-missing': 'off' }))).not.toContain('[target-missing]');
});

test('compare follows the present store, and its comments', async () => {
  const codesWith = async (members, files) => {
    const [before, now] = [1, 2].map((number) => ({
      [ORIGINAL]: component(`add: function () { return ${number}; }`),
    }));
    const args = storesOf(
      mixin(extension(members)),
      { ...before, 'magemix.config.json': '{' },
      { ...now, ...files },
    );
    return (await findingsIn(...args)).map(({ severity, code, subject }) => [severity, code, subject]);
  };
  const own = 'add: function () { return 3; }';
  expect(await codesWith(own, levels({ 'replaced-changed': 'error', 'original-dropped': 'error' }))).toEqual([
    ['error', 'replaced-changed', ['add', expect.stringMatching(/^\w{6}$/)]],
  ]);
  expect(await codesWith(`// magemix-ignore replaced-changed: ported\n${own}`, {})).toEqual([]);
});
