import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { config } from '../compile/support.ts';
import { magemix } from '../support/cli.ts';
import { makeProject, readTree, REPOSITORY, writeFiles } from '../support/project.ts';

const BIN = path.join(REPOSITORY, 'bin/magemix.js');

test.each([
  [['--help'], 'build'],
  [['build', '-h'], '--out DIR'],
  [['help', 'build'], '--watch'],
  [['--version'], '.'],
])('%j prints and succeeds', async (args, text) => {
  expect(await magemix(...args)).toEqual({ status: 0, stdout: expect.stringContaining(text), stderr: '' });
});

test.each([
  [[], 'Usage'],
  [['biuld'], '"build"'],
  [['build', '--wach'], '--watch'],
  [['build', '--out'], 'needs a value'],
  [['build', '--out', '--watch'], 'needs a value'],
  [['build', '--watch=1'], 'takes no value'],
  [['build', 'extra'], 'does not take'],
  [['build', '--project', 'no-such-folder'], 'does not exist'],
  [['build', '--project', 'no-such-folder', '--watch'], 'does not exist'],
])('%j is refused with status 2', async (args, text) => {
  expect(await magemix(...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(text) });
});

test('builds each --project, and goes on after one that fails', async () => {
  const [first, broken, last] = ['1', '(', '2'].map((value) =>
    makeProject({ ...config(), 'src/main.ts': `export default ${value};` }),
  );
  const projects = [first, broken, last].flatMap((dir) => ['--project', dir]);
  expect(await magemix('build', '--no-store', ...projects, '--out', first)).toMatchObject({
    status: 2,
    stdout: '',
  });
  expect((await magemix('build', '--no-store', ...projects)).status).toBe(1);
  expect([first, broken, last].map((dir) => 'view/frontend/web/js/main.js' in readTree(dir))).toEqual([
    true,
    false,
    true,
  ]);
});

test('says which value of a repeated option is not used', async () => {
  const dir = makeProject({ ...config(), 'src/main.ts': '' });
  const { status, stderr } = await magemix(
    'build',
    '--no-store',
    '--project',
    dir,
    '--out',
    'unused',
    '--out',
    dir,
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('"unused" is not used')]);
});

test('a warning leaves the status 0. An error gives 1, and leaves the output', async () => {
  const dir = makeProject({ ...config(), 'src/main.ts': `import 'unheard-of';` });
  expect(await magemix('build', '--project', dir, '--no-store')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Built Acme_Test/),
    stderr: expect.stringContaining('warning'),
  });
  writeFiles(dir, { 'src/main.ts': 'await 1;' });
  const before = readTree(dir);
  expect(await magemix('build', '--project', dir, '--no-store')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('main.ts:1:1'),
  });
  expect(readTree(dir)).toEqual(before);
});

test('goes through a vite.config that uses the plugin, with the same statuses', () => {
  const dir = makeProject({
    ...config(),
    'src/main.ts': 'export default __NAME__;',
    'vite.config.mjs': `import magemix from 'magemix/vite'; export default { plugins: [magemix()], define: { __NAME__: '"defined"' } };`,
  });
  mkdirSync(path.join(dir, 'node_modules'));
  symlinkSync(REPOSITORY, path.join(dir, 'node_modules/magemix'), 'junction');
  const build = (out: string) =>
    spawnSync(process.execPath, [BIN, 'build', '--out', out], { cwd: dir, encoding: 'utf8' });

  expect(build('out')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Built /m) });
  expect(readTree(path.join(dir, 'out'))['view/frontend/web/js/main.js']).toContain('"defined"');
  expect(build('vite.config.mjs')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error Cannot build into/m),
  });
  writeFiles(dir, { 'src/main.ts': 'await 1;' });
  expect(build('out')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error src.main\.ts:1:1/m),
  });
});

test('--watch prints a line for each build, and outlives an error', async () => {
  const dir = makeProject({ ...config(), 'src/main.ts': 'await 1;' });
  const child = spawn(process.execPath, [BIN, 'build', '--watch'], { cwd: dir });
  onTestFinished(() => void child.kill());
  let printed = '';
  child.stdout.on('data', (text) => (printed += text));
  await vi.waitFor(() => expect(printed).toContain('Watching'), { timeout: 15_000 });
  writeFiles(dir, { 'src/main.ts': 'export default 1;' });
  await vi.waitFor(() => expect(printed).toMatch(/^Built Acme_Test/m), { timeout: 15_000 });
});
