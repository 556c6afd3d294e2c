import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { openOutput } from '../../build/output/index.ts';
import { BuildError, UsageError } from '../../build/shared/errors.ts';
import { BUILDS, CHANGES, CONFIG, filesOf, JS } from './builds.ts';
import { folderWith, read } from './folder.ts';

afterEach(() => void vi.restoreAllMocks());

/** Root may write anywhere and a full disk is hard to come by, so the calls are made to fail. */
function failWhen(code: string, fails: (name: string, args: string[]) => boolean): void {
  for (const name of CHANGES) {
    const original = fs[name] as (...args: unknown[]) => any;
    vi.spyOn(fs, name).mockImplementation((...args: any[]) => {
      if (fails(name, args))
        throw Object.assign(new Error(`${code}: failed, ${name}`), { code, path: args[0] });
      return original(...args);
    });
  }
}

function built(tree: Record<string, string> = BUILDS.old): string {
  const dir = folderWith({ 'etc/module.xml': 'mine' });
  openOutput(dir).commit(filesOf(tree));
  return dir;
}

test('a failure at any step leaves either the whole old module or the whole new one', () => {
  const files = [...filesOf(BUILDS.new), { path: 'etc/module.xml', content: 'amended', amended: true }];
  const after = { ...read(built(BUILDS.new)), 'etc/module.xml': 'amended' };
  let failures = 0;
  for (let step = 1; ; step++) {
    const dir = built();
    const before = read(dir);
    const output = openOutput(dir);
    let steps = 0;
    failWhen('ENOSPC', () => ++steps === step);
    let error: unknown;
    try {
      output.commit(files);
    } catch (thrown) {
      error = thrown;
      failures++;
    }
    vi.restoreAllMocks();
    expect(String(error)).toMatch(/^undefined$|^BuildError.*ENOSPC.*as it was\. Free some disk space/);
    expect(read(dir)).toMatchObject(error ? before : after);
    expect(error ? read(dir) : before).toEqual(before);
    output.commit(files);
    expect(Object.keys(read(dir)).filter((file) => file.startsWith('.magemix-tmp'))).toEqual([]);
    if (steps < step) break;
  }
  expect(failures).toBeGreaterThan(12);
});

test('a read-only folder rolls back what came before it', () => {
  const dir = built();
  const before = read(dir);
  failWhen('EACCES', (name, [, to]) => name === 'renameSync' && to === path.join(dir, CONFIG));
  expect(() => openOutput(dir).commit(filesOf(BUILDS.new))).toThrow(/EACCES.*write access/);
  expect(read(dir)).toEqual(before);
});

test('a read-only module is fine while it is up to date', () => {
  const dir = built();
  failWhen('EROFS', () => true);
  expect(openOutput(dir).commit(filesOf(BUILDS.old))).toEqual({ written: [], removed: [] });
  expect(() => openOutput(dir).commit(filesOf(BUILDS.new))).toThrow(BuildError);
});

test('if the rollback fails too, the next build completes the module', () => {
  const dir = built();
  let renames = 0;
  failWhen('EIO', (name) => name === 'renameSync' && ++renames > 2);
  expect(() => openOutput(dir).commit(filesOf(BUILDS.new))).toThrow('partly updated');
  vi.restoreAllMocks();
  openOutput(dir).commit(filesOf(BUILDS.other));
  expect(read(dir)).toEqual(read(built(BUILDS.other)));
});

test('works without hard links, and where view/ is another disk', () => {
  const dir = built();
  const inView = (file = '') => file.includes('/view/');
  failWhen(
    'EXDEV',
    (name, [a, b]) => name === 'linkSync' || (name === 'renameSync' && inView(a) !== inView(b)),
  );
  openOutput(dir).commit(filesOf(BUILDS.new));
  vi.restoreAllMocks();
  expect(read(dir)).toEqual(read(built(BUILDS.new)));
});

test('names a folder in the place of a file, and a file in the place of a folder', () => {
  const dir = folderWith({ [`${CONFIG}/notes.txt`]: 'mine', [JS]: 'mine' });
  const before = read(dir);
  expect(() => openOutput(dir).commit(filesOf(BUILDS.new))).toThrow(
    /requirejs-config.js has to be a file.*\n.*web\/js has to be a folder[^\n]*$/,
  );
  expect(read(dir)).toEqual(before);
});

test('refuses a file as the output folder', () => {
  expect(() => openOutput(path.join(folderWith({ out: '' }), 'out'))).toThrow(UsageError);
});

test.each([[['../a.js']], [['.magemix.json']], [['a.js', 'a.js']]])('refuses to write %j', (paths) => {
  const dir = folderWith();
  expect(() => openOutput(dir).commit(paths.map((file) => ({ path: file, content: '' })))).toThrow(
    BuildError,
  );
  expect(read(dir)).toEqual({});
});
