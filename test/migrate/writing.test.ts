import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { StoreBefore } from '../../build/migrate/in-store.ts';
import { readComponent } from '../../build/migrate/component.ts';
import { Builder } from '../../build/project/builder.ts';
import { magemix } from '../support/cli.ts';
import { makeProject, readTree, writeFiles } from '../support/project.ts';
import { makeTree, mixinConfig } from '../support/store.ts';
import { CART, CORE, makeModule, plain, WEB } from './support.ts';

beforeEach(() => void vi.stubEnv('MAGENTO_ROOT', ''));
afterEach(() => void vi.restoreAllMocks());

const CONFIG = 'view/frontend/requirejs-config.js';
const FILES = {
  [CONFIG]: mixinConfig({ [CART]: { 'Acme_Fix/js/a': true } }, { waitSeconds: 30 }),
  [`${WEB}/a.js`]: plain(),
  [`${WEB}/b.js`]: plain(),
  'package.json': '{\n  "name": "acme"\n}\n',
  '.gitignore': 'mine\n',
};

const migrate = (project: string, ...flags: string[]) => magemix('migrate', '--project', project, ...flags);

test.for([
  ['src/requirejs-config.frontend.js', 'which is another file'],
  ['src/a.ts', 'would take src/a.ts for the mixin'],
  ['src/a.js', 'would take src/a.js for the mixin'],
  [`${WEB}/a.js.map`, 'is hand-written'],
  ['src', 'has to be a folder'],
  ['src/a.ts/draft.txt', 'has to be a file'],
  ['magemix-baseline.json', 'is not valid JSON'],
])('refuses before any write where %s is in the way', async ([name, message]) => {
  const project = makeModule({ ...FILES, [name!]: '// Mine' });
  const before = readTree(project);
  const rename = vi.spyOn(fs, 'renameSync');
  const { status, stdout, stderr } = await migrate(project);
  expect([status > 0, stdout, stderr]).toEqual([true, '', expect.stringContaining(message!)]);
  expect(rename.mock.calls.filter(([, to]) => String(to).startsWith(project))).toEqual([]);
  expect(readTree(project)).toEqual(before);
});

test('leaves a script whose name, or whose dependency, has a source already', async () => {
  const project = makeModule({
    ...FILES,
    [`${WEB}/a.js`]: `define(['./b'], function (b) { return b; });`,
    'src/b.ts': '// Mine',
  });
  expect(await migrate(project, '--all')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /a: A build would take src\/b.ts for its dep[^]*b: src\/b.ts is another file/,
    ),
  });
  expect(readTree(project)).toMatchObject({ 'src/b.ts': '// Mine', [`${WEB}/b.js`]: plain() });
});

test('leaves a linked requirejs-config.js in force', async () => {
  const project = makeModule({ ...FILES, 'shared.js': FILES[CONFIG] });
  fs.rmSync(path.join(project, CONFIG));
  fs.symlinkSync('../../shared.js', path.join(project, CONFIG));
  expect(await migrate(project)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/1 of 1 mixin[^]*It is a link[^]*\nBuilt/),
  });
  expect(fs.readlinkSync(path.join(project, CONFIG))).toBe('../../shared.js');
  expect(readTree(project)[CONFIG]).toBe(FILES[CONFIG]);
});

test.for(['package.json', 'requirejs-config.ts', '.magemix.json', 'journal'])(
  'changes nothing if the disk fills up at %s',
  async (name) => {
    const project = makeModule(FILES);
    const before = fs.readdirSync(project, { recursive: true });
    const write = fs.writeFileSync;
    let isFull = false;
    vi.spyOn(fs, 'writeFileSync').mockImplementation((file, data, options) => {
      if (isFull || !String(file).startsWith(project) || !String(file).includes(name))
        return write(file, data, options);
      isFull = true;
      write(file, String(data).slice(0, 5));
      throw Object.assign(new Error('ENOSPC: no space left on device'), { code: 'ENOSPC', syscall: 'write' });
    });
    expect(await migrate(project)).toMatchObject({
      stdout: '',
      stderr: expect.stringMatching(/ENOSPC[^]*Nothing was migrated/),
    });
    expect(fs.readdirSync(project, { recursive: true })).toEqual(before);
    expect(readTree(project)).toMatchObject(FILES);
  },
);

test('a second run completes one that was killed at any point', { timeout: 300_000 }, async () => {
  const project = makeModule(FILES);
  const states: Record<string, string>[] = [];
  const rename = fs.renameSync;
  const spy = vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (String(to).startsWith(project)) states.push(readTree(project));
    rename(from, to);
  });
  await migrate(project, '--all');
  spy.mockRestore();
  const whole = readTree(project);
  expect(states.length).toBeGreaterThan(15);

  for (const state of states) {
    const copy = makeProject(state);
    expect((await migrate(copy, '--all')).status).toBe(0);
    expect(readTree(copy)).toEqual(whole);
  }

  // By now the manifest lists b.js, which a build would delete if it were not converted again.
  const copy = makeProject(states.find((state) => '.magemix.json' in state)!);
  expect((await migrate(copy, '--dry-run')).stderr).toContain('cut short');
  expect((await migrate(copy)).status).toBe(0);
  expect(readTree(copy)[`${WEB}/b.js`]).toBe(plain());
});

test('changes nothing in a project that does not build', async () => {
  const project = makeModule(FILES);
  await migrate(project);
  writeFiles(project, { 'src/a.ts': 'export default (' });
  const before = readTree(project);
  expect(await migrate(project, '--all')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('Nothing was migrated'),
  });
  expect(readTree(project)).toEqual(before);
});

test('adds the old faults to a baseline that is there already', async () => {
  const entry = { area: 'frontend', file: 'a.js', code: 'mine', message: 'Mine.' };
  const project = makeModule({
    ...FILES,
    [`${WEB}/a.js`]: `define(['Acme_Core/js/gone'], function () { return function (cart) { return cart; }; });`,
    'magemix-baseline.json': JSON.stringify({ version: 1, findings: [entry] }),
  });
  expect((await migrate(project, '--store', makeTree(CORE))).status).toBe(0);
  const { findings } = JSON.parse(readTree(project)['magemix-baseline.json']!);
  expect(findings).toEqual([entry, expect.objectContaining({ code: 'dependency-missing' })]);
});

test('a fault is new even where its file had another of that kind', async () => {
  const store = makeTree({
    ...CORE,
    [`Acme_Fix/${WEB}/a.js`]: `define(['Acme_Core/js/old'], function () {});`,
  });
  const out = path.join(store, 'app/code/Acme/Fix');
  const project = makeProject({
    'requirejs-config.ts': `export default { module: 'Acme_Fix', entries: ['./src/a.ts'] }`,
    'src/a.ts': `import 'Acme_Core/js/old';\nimport 'Acme_Core/js/new';`,
  });
  const before = new StoreBefore(store, undefined, readComponent(out).project);
  expect(before.compare(await new Builder({ project, out }).draft())).toMatchObject({
    old: [{ target: 'Acme_Core/js/old' }],
    added: [{ target: 'Acme_Core/js/new' }],
  });
});

test('stops at a new fault that is in no converted script', async () => {
  const project = makeModule(FILES);
  const before = readTree(project);
  const added = [
    { code: 'a', severity: 'warning' as const, file: `${WEB}/b.js`, line: 1, message: 'It is new.' },
  ];
  vi.spyOn(StoreBefore.prototype, 'compare').mockReturnValue({ old: [], added });
  expect(await migrate(project, '--store', makeTree(CORE))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/It is new[^]*nothing was migrated/),
  });
  expect(readTree(project)).toEqual(before);
});
