import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { build } from 'rolldown';
import { beforeAll, expect, test } from 'vitest';
import { openOutput } from '../../build/output/index.ts';
import { BUILDS, CONFIG, filesOf } from './builds.ts';
import { folderWith, read, type Tree } from './folder.ts';

let child: string;

beforeAll(async () => {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'magemix-'));
  child = path.join(dir, 'child.mjs');
  await build({
    input: path.join(import.meta.dirname, 'child.ts'),
    platform: 'node',
    output: { file: child },
  });
  return () => fs.rmSync(dir, { recursive: true });
});

const run = (args: (string | number)[], env = {}) =>
  spawnSync(process.execPath, [child, ...args.map(String)], {
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });

function built(tree?: Tree): string {
  const dir = folderWith({ 'view/frontend/web/js/mine.js': 'mine' });
  if (tree) openOutput(dir).commit(filesOf(tree));
  return dir;
}

function expectLoadable(dir: string): void {
  const tree = read(dir);
  for (const script of tree[CONFIG]?.split('\n') ?? []) expect(tree[script]).toMatch(/ (old|new|other)\n$/);
  expect(Object.keys(tree).filter((file) => /^view\/.*(?<!\.js|\/)$/.test(file))).toEqual([]);
}

test.each([
  ['a rebuild', BUILDS.old],
  ['a first build', undefined],
])(
  'SIGKILL at each step of %s leaves a module that loads, and any later build recovers',
  (_name, before) => {
    const expected = Object.values(BUILDS).map((tree) => [tree, read(built(tree))] as const);
    let step = 1;
    for (; ; step++) {
      const dir = built(before);
      const { signal, status } = run([dir, 'new', 'SIGKILL', step]);
      if (status === 0) break;
      expect(signal).toBe('SIGKILL');
      expectLoadable(dir);
      expect(!before || CONFIG in read(dir)).toBe(true);
      expect(openOutput(dir).handWritten(CONFIG)).toBeUndefined();

      for (const [tree, result] of expected) {
        const copy = folderWith();
        fs.cpSync(dir, copy, { recursive: true });
        openOutput(copy).commit(filesOf(tree));
        expect(read(copy), `step ${step}`).toEqual(result);
      }
    }
    expect(step).toBeGreaterThan(15);
  },
  180_000,
);

test('recovers when the build after a kill is killed too', () => {
  for (const step of [14, 16, 18]) {
    const dir = built(BUILDS.old);
    expect(run([dir, 'new', 'SIGKILL', step]).signal).toBe('SIGKILL');
    expect(run([dir, 'other', 'SIGKILL', 13]).signal).toBe('SIGKILL');
    expectLoadable(dir);
    openOutput(dir).commit(filesOf(BUILDS.old));
    expect(read(dir)).toEqual(read(built(BUILDS.old)));
  }
});

test.each(['SIGINT', 'SIGTERM'])('%s ends the process only once the commit is complete', (signal) => {
  const dir = built(BUILDS.old);
  expect(run([dir, 'new', signal, 15]).signal).toBe(signal);
  expect(read(dir)).toEqual(read(built(BUILDS.new)));
});

test('a signal goes to the listener of the program, if it has one', () => {
  expect(run([built(BUILDS.old), 'new', 'SIGINT', 15], { LISTEN: '1' })).toMatchObject({
    status: 0,
    stdout: 'handled\n',
  });
});

test('builds that run at once take turns', async () => {
  const dir = built();
  const series = ['old,new,', 'new,other,', 'other,old,'].map((pair) => `${pair.repeat(25)}new`);
  await Promise.all(series.map((builds) => promisify(execFile)(process.execPath, [child, dir, builds])));
  expect(read(dir)).toEqual(read(built(BUILDS.new)));
});

test('waits for a build on another machine only while its folder is fresh', () => {
  const dir = built(BUILDS.old);
  const foreign = path.join(dir, '.magemix-tmp-00000000-1-0-00000000');
  fs.mkdirSync(foreign);
  const start = Date.now();
  fs.utimesSync(foreign, new Date(start - 9700), new Date(start - 9700));
  openOutput(dir).commit(filesOf(BUILDS.new));
  expect(Date.now() - start).toBeGreaterThan(250);
  expect(read(dir)).toEqual(read(built(BUILDS.new)));
});
