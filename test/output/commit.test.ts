import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { openOutput } from '../../build/output/index.ts';
import { NEEDS_ROOT } from '../support/users.ts';
import { BUILDS, CHANGES, CONFIG, filesOf, JS } from './builds.ts';
import { folderWith, read, write } from './folder.ts';

afterEach(() => void vi.restoreAllMocks());

const withManifest = (tree: object) => ({ ...tree, '.magemix.json': expect.any(String) });

test('writes what changed, and removes stale files with the folders that they leave empty', () => {
  const dir = path.join(folderWith(), 'not/yet');
  openOutput(dir).commit(filesOf(BUILDS.old));
  const { ino, mtimeMs } = fs.statSync(`${dir}/${JS}/constant.js`);
  expect(openOutput(dir).commit(filesOf(BUILDS.new))).toEqual({
    written: [CONFIG, `${JS}/added/c.js`, `${JS}/b.js`, `${JS}/shared.js`],
    removed: [`${JS}/gone/deep/a.js`],
  });
  expect(read(dir)).toEqual(withManifest(BUILDS.new));
  expect(fs.statSync(`${dir}/${JS}/constant.js`)).toMatchObject({ ino, mtimeMs });
});

test('names every file in the way, and writes nothing', () => {
  const mine = { [CONFIG]: 'var config = {};', [`${JS}/b.js`]: 'mine' };
  const dir = folderWith(mine);
  expect(() => openOutput(dir).commit(filesOf(BUILDS.new))).toThrow(
    /requirejs-config.js is hand-written.*mixins: \[\{ id, target \}\].*disable.*delete.*\n.*b\.js is hand-written/,
  );
  expect(read(dir)).toEqual(mine);
});

test('an edited file is neither overwritten nor deleted', () => {
  const dir = folderWith();
  const output = openOutput(dir);
  output.commit(filesOf({ 'a.js': 'one' }));
  expect(output.handWritten('a.js')).toBeUndefined();
  write(dir, { 'a.js': 'two' });
  expect(output.handWritten('a.js')?.toString()).toBe('two');
  expect(() => output.commit(filesOf({ 'a.js': 'one' }))).toThrow('a.js was edited');
  output.commit([]);
  expect(read(dir)).toEqual(withManifest({ 'a.js': 'two' }));
});

test('an identical hand-written file is no conflict, and stays hand-written', () => {
  const dir = folderWith({ 'a.xml': 'same' });
  const output = openOutput(dir);
  expect(output.commit(filesOf({ 'a.xml': 'same' })).written).toEqual([]);
  output.commit([]);
  expect(output.handWritten('a.xml')?.toString()).toBe('same');
});

test('an amended file keeps its mode and its link, and is not tracked', () => {
  const dir = folderWith({ 'real.xml': 'mine' });
  fs.chmodSync(`${dir}/real.xml`, 0o640);
  fs.symlinkSync('real.xml', `${dir}/module.xml`);
  const files = [{ path: 'module.xml', content: Buffer.from('more'), amended: true }];
  expect(openOutput(dir).commit(files).written).toEqual(['module.xml']);
  expect(openOutput(dir).commit(files).written).toEqual([]);
  openOutput(dir).commit([]);
  expect(read(dir)).toEqual(withManifest({ 'real.xml': 'more', 'module.xml': '(link)' }));
  expect(fs.statSync(`${dir}/real.xml`).mode & 0o777).toBe(0o640);
});

test('a generated file keeps its owner and mode when root builds it again', ({ skip }) => {
  skip(...NEEDS_ROOT);
  const dir = folderWith({});
  openOutput(dir).commit(filesOf({ 'a.js': 'one' }));
  fs.chownSync(`${dir}/a.js`, 33, 33);
  fs.chmodSync(`${dir}/a.js`, 0o660);
  expect(openOutput(dir).commit(filesOf({ 'a.js': 'two' })).written).toEqual(['a.js']);
  expect(fs.statSync(`${dir}/a.js`)).toMatchObject({ uid: 33, gid: 33, mode: 0o100660 });
});

test('a link in the place of a generated file is hand-written', () => {
  const dir = folderWith({ 'real.js': 'one' });
  openOutput(dir).commit(filesOf({ 'a.js': 'one' }));
  fs.rmSync(`${dir}/a.js`);
  fs.symlinkSync('real.js', `${dir}/a.js`);
  expect(() => openOutput(dir).commit(filesOf({ 'a.js': 'two' }))).toThrow('a.js');
  openOutput(dir).commit([]);
  expect(read(dir)).toEqual(withManifest({ 'real.js': 'one', 'a.js': '(link)' }));
});

test('a generated file can become a folder, and back', () => {
  const dir = folderWith();
  for (const tree of [{ a: '1' }, { 'a/b/c': '2' }, { a: '3' }] as Record<string, string>[]) {
    openOutput(dir).commit(filesOf(tree));
    expect(read(dir)).toEqual(withManifest(tree));
  }
});

test('the output folder, and view/ in it, may be links', () => {
  const dir = folderWith({ 'real/keep': '', 'views/keep': '' });
  fs.symlinkSync('real', `${dir}/out`);
  fs.symlinkSync('../views', `${dir}/real/view`);
  for (const tree of [BUILDS.old, BUILDS.new]) openOutput(`${dir}/out`).commit(filesOf(tree));
  expect(read(`${dir}/views`, 'view/')).toEqual({ ...BUILDS.new, 'view/keep': '' });
  expect(read(dir)).toMatchObject({ out: '(link)', 'real/view': '(link)' });
});

test.each([
  ['js/Cart.js', 'js/cart.js', 'one'],
  ['js/Cart.js', 'js/cart.js', 'two'],
  ['Js/cart.js', 'js/cart.js', 'one'],
])('renames %s to %s on a disk that ignores case', (from, to, content) => {
  const dir = folderWith();
  const { readdirSync } = fs;
  const onDisk = (file: unknown): unknown => {
    if (typeof file !== 'string' || !file.startsWith(`${dir}/`)) return file;
    const parent = onDisk(path.dirname(file)) as string;
    const name = path.basename(file);
    const names = fs.existsSync(parent) ? readdirSync(parent) : [];
    return path.join(parent, names.find((other) => other.toLowerCase() === name.toLowerCase()) ?? name);
  };
  for (const name of [...CHANGES, 'lstatSync', 'statSync', 'readFileSync'] as const) {
    const original = fs[name] as (...args: unknown[]) => any;
    vi.spyOn(fs, name).mockImplementation((...args: unknown[]) => original(...args.map(onDisk)));
  }
  openOutput(dir).commit(filesOf({ [from]: 'one' }));
  openOutput(dir).commit(filesOf({ [to]: content }));
  vi.restoreAllMocks();
  expect(read(dir)).toEqual(withManifest({ [to]: content }));
});

test('a reused output reads only what changed, yet notices deletions and edits', async () => {
  const dir = folderWith();
  const files = Array.from({ length: 110 }, (_, index) => ({ path: `js/${index}.js`, content: 'old' }));
  const output = openOutput(dir);
  output.commit(files);
  await setTimeout(50);
  output.commit(files);

  const reads = vi.spyOn(fs, 'readFileSync');
  files[0]!.content = files[1]!.content = 'new';
  expect(output.commit(files).written).toEqual(['js/0.js', 'js/1.js']);
  expect(reads.mock.calls.length).toBeLessThan(4);

  fs.rmSync(`${dir}/js/5.js`);
  expect(output.commit(files).written).toEqual(['js/5.js']);
  write(dir, { 'js/6.js': 'odd' });
  expect(() => output.commit(files)).toThrow('js/6.js was edited');
  fs.rmSync(dir, { recursive: true });
  expect(output.commit(files).written).toHaveLength(110);
});
