import { hash } from 'node:crypto';
import { mkdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { mergeFindings } from '../../../build/check/merge.ts';
import { lineHasher } from '../../../build/check/output/line-hash.ts';
import { readRuleHelp } from '../../../build/check/output/rule-help.ts';
import { toSarif } from '../../../build/check/output/sarif.ts';
import { RULES } from '../../../build/check/rule-list.ts';
import { magemix } from '../../support/cli.ts';
import { makeFolder } from '../../support/folders.ts';
import { makeStore, makeTree, mixinConfig } from '../../support/store.ts';
import { config, MIXIN, SOUND } from '../support.ts';

const MIXINS = { 'Acme_Core/js/{0}{a}': { [MIXIN]: true } };
const FILES = { ...SOUND, ...config('Acme_Fix', MIXINS) };
const CONFIG = 'view/frontend/requirejs-config.js';

const runOf = async (root: string) =>
  JSON.parse((await magemix('check', '--store', root, '--sarif')).stdout).runs[0];
const locationOf = ({ results }: any) => results[0].locations[0].physicalLocation.artifactLocation;

function storeInFolder() {
  const repository = makeFolder('magemix-repository-');
  const root = path.join(repository, 'my shop');
  renameSync(makeTree(FILES), root);
  return { repository, root };
}

afterEach(() => vi.unstubAllEnvs());

test.each<[string, (repository: string) => unknown]>([
  ['a .git folder', (repository) => mkdirSync(path.join(repository, '.git'))],
  ["a worktree's .git file", (repository) => writeFileSync(path.join(repository, '.git'), 'gitdir: /x')],
  ['GITHUB_WORKSPACE', (repository) => vi.stubEnv('GITHUB_WORKSPACE', repository)],
])('paths start at the repository that %s marks', async (_, mark) => {
  const { repository, root } = storeInFolder();
  mark(repository);
  const run = await runOf(root);
  const { uri, uriBaseId } = locationOf(run);
  expect(uri).toBe(`my%20shop/app/code/Acme/Fix/${CONFIG}`);
  expect(fileURLToPath(new URL(uri, run.originalUriBaseIds[uriBaseId].uri))).toBe(
    path.join(root, 'app/code/Acme/Fix', CONFIG),
  );
});

test('paths start at the store if no repository holds it', async () => {
  const { root } = storeInFolder();
  vi.stubEnv('GITHUB_WORKSPACE', root.slice(0, -1));
  expect(locationOf(await runOf(root))).toEqual({ uri: `app/code/Acme/Fix/${CONFIG}`, uriBaseId: 'STORE' });
});

test('a linked module is given by its own path, if that is in the repository', async () => {
  const { repository, root } = storeInFolder();
  mkdirSync(path.join(repository, '.git'));
  const [link, own] = [path.join(root, 'app/code/Acme/Fix'), path.join(repository, 'fix')];
  renameSync(link, own);
  symlinkSync(own, link);
  expect(locationOf(await runOf(root)).uri).toBe(`fix/${CONFIG}`);

  const outside = path.join(makeFolder('magemix-outside-'), 'fix');
  renameSync(own, outside);
  symlinkSync(outside, own);
  expect(locationOf(await runOf(root)).uri).toBe(`my%20shop/app/code/Acme/Fix/${CONFIG}`);
});

test("a result has its braces doubled, and its line's hash", async () => {
  const [result] = (await runOf(makeTree(FILES))).results;
  expect(result.message.text).toContain('"Acme_Core/js/{{0}}{{a}}"');
  expect(result.partialFingerprints.primaryLocationLineHash).toBe(lineHasher(mixinConfig(MIXINS))(4));
});

test('every rule has the descriptions that GitHub requires, from its section of the docs', async () => {
  const { rules } = (await runOf(makeTree(SOUND))).tool.driver;
  const help = readRuleHelp();
  expect(RULES.map(({ code }) => code).filter((code) => !help.has(code))).toEqual([]);
  for (const rule of rules) {
    expect(rule.fullDescription.text, rule.id).toMatch(/^.{20,1024}$/);
    expect(rule.help.markdown.replace(/([{}])\1/g, '$1')).toBe(help.get(rule.id));
    expect(rule.help.text.replace(/\{\{|\}\}/g, ''), rule.id).not.toMatch(/[{}]|\*\*Fix|\.md[#)]/);
  }
});

test('a section ends at the next heading, and loses only its links into the manual', () => {
  const docs = makeFolder('magemix-docs-');
  const kept = '`a[0](b)` and [RequireJS](https://requirejs.org)';
  const page = `# Rules\n## Group\n### one-rule\n\n[A \`b\`](check.md#c), ${kept}.\n\nMore.\n\n## \`two\`\nText.\n## Notes\nNo.`;
  writeFileSync(path.join(docs, 'new.md'), `\ufeff${page.replaceAll('\n', '\r\n')}`);
  expect(Object.fromEntries(readRuleHelp(docs))).toEqual({
    'one-rule': `A \`b\`, ${kept}.\n\nMore.`,
    two: 'Text.',
  });
  expect(readRuleHelp(path.join(docs, 'none')).size).toBe(0);
});

// The values are those that github/codeql-action gives for these texts.
test.each([
  ['', 1, 'c129715d7a2bc9a3:1'],
  [' a\nb\n  \t\tc\n d', 2, '54703d4cd895b18:1'],
  ['Lorem ipsum dolor sit amet.\n'.repeat(10), 6, 'a7f2ff13bc495cf2:6'],
  ['Lorem ipsum dolor sit amet.\n'.repeat(10), 7, 'a7f2ff1481e87703:1'],
  ['a', 2, undefined],
])("the hash of %j at line %i is GitHub's", (text, line, hash) => {
  expect(lineHasher(text)(line)).toBe(hash);
});

test('the hash outlives other indents and line endings, and lines above', async () => {
  const lines = fc.array(fc.stringMatching(/^[ab \t]{0,60}$/), { minLength: 1 });
  await fc.assert(
    fc.property(lines, fc.constantFrom('\r\n', '\r', '\n'), (all, ending) => {
      const before = lineHasher(all.join('\n'));
      const after = lineHasher(['new', ...all].join(`${ending}\t `));
      for (let line = 1; line <= all.length; line++) expect(after(line + 1)).toBe(before(line));
    }),
    { seed: 1 },
  );
});

test('a result has its range, and one fingerprint that outlasts its wording', () => {
  const view = makeStore(SOUND).view();
  const resultOf = (more) => {
    const range = { line: 2, column: 3, endLine: 4, endColumn: 5 };
    const finding = {
      code: 'blocked-name',
      severity: 'error',
      file: 'a.js',
      subject: ['a'],
      message: 'Old.',
      fix: '',
      ...range,
      ...more,
    };
    return (toSarif([view], mergeFindings([{ view, findings: [finding] }])) as any).runs[0].results[0];
  };
  const { locations, partialFingerprints: prints } = resultOf({});
  expect(locations[0].physicalLocation.region).toEqual({
    startLine: 2,
    startColumn: 3,
    endLine: 4,
    endColumn: 5,
  });
  expect(prints['magemix/v1']).toBe(hash('sha256', '["blocked-name","a.js",null,null,"Old."]'));
  expect(resultOf({ message: 'New.', line: 1 }).partialFingerprints['magemix/v2']).toBe(prints['magemix/v2']);
  expect(resultOf({ subject: ['b'] }).partialFingerprints['magemix/v2']).not.toBe(prints['magemix/v2']);
});
