import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { hashOf } from '../../build/output/disk.ts';
import { openOutput } from '../../build/output/index.ts';
import { GENERATED_MARK, MINIFIED_MARK } from '../../build/shared/output-file.ts';
import { BUILDS, filesOf, JS } from './builds.ts';
import { folderWith, read, write } from './folder.ts';

const claiming = (file: string) => JSON.stringify({ version: 1, files: { [file]: hashOf('precious') } });

test('is sorted, and the same whatever came before', () => {
  const [a, b] = [folderWith(), folderWith()];
  openOutput(a).commit(filesOf(BUILDS.new));
  openOutput(b).commit(filesOf(BUILDS.old));
  openOutput(b).commit(filesOf(BUILDS.new).reverse());
  expect(read(b)).toEqual(read(a));
  const { version, files } = JSON.parse(read(a)['.magemix.json']!);
  expect([version, Object.keys(files)]).toEqual([1, Object.keys(BUILDS.new).sort()]);
});

test('survives a checkout with CRLF', () => {
  const dir = folderWith();
  openOutput(dir).commit(filesOf(BUILDS.old));
  for (const [file, text] of Object.entries(read(dir))) write(dir, { [file]: text.replaceAll('\n', '\r\n') });
  expect(openOutput(dir).commit(filesOf(BUILDS.old))).toEqual({ written: [], removed: [] });
  expect(openOutput(dir).commit(filesOf(BUILDS.new)).removed).toEqual([`${JS}/gone/deep/a.js`]);
});

test('line endings count in a binary file', () => {
  expect(hashOf('\0\r\n')).not.toBe(hashOf('\0\n'));
});

test.each([
  ['', 'not JSON'],
  ['{\n<<<<<<< HEAD\n', 'merge conflict'],
  ['null', 'not an object'],
  ['{"version":1,"files":[]}', 'lacks'],
  ['{"version":1,"files":{"a":1}}', 'no hash'],
  ['{"version":2}', 'Upgrade magemix'],
  ...['../x', '/x', 'a/../../x', 'a\\..\\..\\x', 'C:/x', '.git/HEAD', 'a//x', ''].map((file) => [
    claiming(file),
    'not a file of the module',
  ]),
])('refuses %j and changes nothing', (manifest, message) => {
  const dir = folderWith({ x: 'precious', 'out/.magemix.json': manifest });
  const before = read(dir);
  expect(() => openOutput(path.join(dir, 'out')).commit(filesOf(BUILDS.new))).toThrow(message);
  expect(read(dir)).toEqual(before);
});

test('does not follow a listed path through a link', () => {
  const dir = folderWith({ 'outside/x': 'precious', 'out/.magemix.json': claiming('link/x') });
  fs.symlinkSync('../outside', path.join(dir, 'out/link'));
  expect(openOutput(path.join(dir, 'out')).commit([]).removed).toEqual([]);
  expect(read(dir)['outside/x']).toBe('precious');
});

test('without one, marked scripts and their maps count as generated', () => {
  const marked = `${GENERATED_MARK}. Do not edit.\n`;
  const mine = { [`${JS}/mine.js`]: `\n${marked}`, [`${JS}/mine.js.map`]: '{}', 'src/copy.js': marked };
  const dir = folderWith({
    ...mine,
    [`${JS}/a.js`]: marked,
    [`${JS}/a.js.map`]: '{}',
    [`${JS}/old/b.js`]: marked,
    [`${JS}/old/b.js.map`]: '{}',
  });
  const next = { [`${JS}/a.js`]: `${marked}new`, [`${JS}/a.js.map`]: '{"new":1}' };
  const output = openOutput(dir);
  expect(output.handWritten(`${JS}/a.js`)).toBeUndefined();
  output.commit(filesOf(next));
  expect(read(dir)).toEqual({ ...mine, ...next, '.magemix.json': expect.any(String) });
});

test('with one, the mark alone does not give a file away', () => {
  const dir = folderWith();
  openOutput(dir).commit([]);
  write(dir, { [`${JS}/copy.js`]: GENERATED_MARK });
  expect(openOutput(dir).commit([]).removed).toEqual([]);
});

test('without one, the short mark of a minified script counts too', () => {
  const mine = { [`${JS}/mine.js`]: '//mx records\n' };
  const dir = folderWith({ ...mine, [`${JS}/old.js`]: `${MINIFIED_MARK}define({});\n` });
  expect(openOutput(dir).commit([]).removed).toEqual([`${JS}/old.js`]);
});
