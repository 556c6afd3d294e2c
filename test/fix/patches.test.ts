import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { combine } from '../../build/fix/diff.ts';
import { composerLines, writePatches } from '../../build/fix/index.ts';
import { decode } from '../../build/shared/text-file.ts';
import { SOUND } from '../check/support.ts';
import { makeStore, type Tree } from '../support/store.ts';

const LINES = Array.from({ length: 20 }, (_, index) => `line ${index}\n`).join('');

function setUp(files: Tree) {
  const inPackage = Object.entries(files).map(([name, text]) => [`vendor/acme/pay/${name}`, text]);
  const store = makeStore({ ...SOUND, ...Object.fromEntries(inPackage) });
  const [folder, cwd] = ['patches', 'vendor/acme/pay'].map((each) => path.join(store.root, each)) as [
    string,
    string,
  ];
  const bytesOf = (name: string) => readFileSync(path.join(cwd, name));
  return {
    store,
    folder,
    bytesOf,
    write(change: (text: string) => string, isDryRun = false) {
      const rewrites = Object.keys(files).map((name) => {
        const before = decode(bytesOf(name));
        return { file: path.join(cwd, name), before, after: change(before) };
      });
      return writePatches(store, rewrites, folder, isDryRun);
    },
    apply: (number: number) =>
      spawnSync('patch', ['-p1', '--fuzz=0', '-i', `${folder}/acme--pay-${number}.patch`], { cwd }).status,
  };
}

describe.skipIf(spawnSync('patch', ['--version']).error)('with the "patch" program, if there is one', () => {
  test('one patch changes every file of a package, whatever its name, encoding and line ends', () => {
    const texts = (word: string) => ({
      'crlf.js': Buffer.from(`a\r\n${word}\r\nb\r\n`),
      'mixed.js': Buffer.from(`a\n${word}\r\nb\n`),
      'latin.js': Buffer.from(`\xe9\x85\n${word} \xe9\n`, 'latin1'),
      'bom.js': Buffer.from(`\ufeff${word}\n`),
      'wide.js': Buffer.from(`\ufeff${word}\nb\n`, 'utf16le'),
      'a b/no end.js': Buffer.from(`-- a\n${word}`),
      'é ü.js': Buffer.from(`${word}\n`),
    });
    const { write, apply, bytesOf, folder } = setUp(texts('old'));
    write((text) => text.replace('old', 'new'));
    expect(write((text) => text.replace('old', 'new')).patches).toMatchObject([{ isNew: false }]);
    expect(readdirSync(folder)).toEqual(['acme--pay-1.patch']);
    expect(apply(1)).toBe(0);
    for (const [name, bytes] of Object.entries(texts('new'))) expect(bytesOf(name)).toEqual(bytes);
  });

  test('a later patch applies after one that is waiting, and does not repeat it', () => {
    const { write, apply, bytesOf } = setUp({ 'a.js': LINES });
    const first = (text: string) => text.replace('line 5\n', 'five\nand more\n');
    const both = (text: string) => first(text).replace('line 7', 'seven');
    write(first);
    expect(write(both).patches.map(({ isNew }) => isNew)).toEqual([false, true]);
    expect(write(both).patches).toHaveLength(2);
    expect([apply(1), apply(2)]).toEqual([0, 0]);
    expect(String(bytesOf('a.js'))).toBe(both(LINES));
  });

  test('a later patch applies after one that has been applied', () => {
    const { write, apply, bytesOf } = setUp({ 'a.js': LINES });
    write((text) => `${text}end\n`);
    apply(1);
    write((text) => text.replace('line 19', 'last'));
    expect(apply(2)).toBe(0);
    expect(String(bytesOf('a.js'))).toBe(`${LINES.replace('line 19', 'last')}end\n`);
  });
});

test('refuses a change to lines that a waiting patch changes', () => {
  const { write } = setUp({ 'a.js': LINES });
  write((text) => text.replace('line 5', 'one way'));
  const { patches, refused } = write((text) => text.replace('line 5', 'another'));
  expect(patches).toMatchObject([{ isNew: false }]);
  expect([...refused.values()]).toEqual([{ reason: expect.stringContaining('an earlier patch') }]);
});

test('names a patch that is damaged, and a folder that is a file', () => {
  const { write, folder, store } = setUp({ 'a.js': LINES });
  const { file } = write((text) => `a\n${text}`).patches[0]!;
  writeFileSync(file, '--- a/a.js\n+++ b/a.js\n@@ -1,2 +1,2 @@\nrubbish\n');
  expect(() => write((text) => `b\n${text}`)).toThrow(`${folder}/acme--pay-1.patch is not a valid patch`);
  expect(() => writePatches(store, [], file, false)).toThrow('needs a folder');
});

test('gives the lines for composer.json, and writes nothing in a dry run', () => {
  const { write, folder, store } = setUp({ 'a.js': LINES });
  expect(JSON.parse(composerLines(store, write((text) => `a${text}`, true).patches))).toEqual({
    extra: { patches: { 'acme/pay': { 'magemix: acme--pay-1.patch': 'patches/acme--pay-1.patch' } } },
  });
  expect(existsSync(folder)).toBe(false);
});

test('combining one change, or the same change twice, gives that change', async () => {
  const text = fc
    .array(fc.constantFrom('a', 'b\n', 'c\r\n', '\n', '\\\n', '+\n'))
    .map((each) => each.join(''));
  await fc.assert(
    fc.asyncProperty(text, text, async (base, changed) => {
      expect([combine(base, base, changed), combine(base, changed, changed)]).toEqual([changed, changed]);
    }),
    { seed: 1, numRuns: 300 },
  );
});
