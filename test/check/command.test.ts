import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { magemix } from '../support/cli.ts';
import { REPOSITORY } from '../support/project.ts';
import { makeTree, mixinConfig } from '../support/store.ts';
import { CART, config, MIXIN, SOUND } from './support.ts';

const FIX_CONFIG = 'app/code/Acme/Fix/view/frontend/requirejs-config.js';
const SUFFIXED = { [`${CART}.js`]: { [MIXIN]: true } };
const ERROR = { ...SOUND, ...config('Acme_Fix', SUFFIXED) };
const WARNING = { ...SOUND, ...config('Acme_Off', { [CART]: { [MIXIN]: false } }) };

const check = (root: string, ...args: string[]) => magemix('check', '--store', root, ...args);

test.each([
  ['endless', 'for (;;);'],
  ['hungry', 'var all = []; for (;;) all.push(new Array(1e6).fill(0));'],
  ['throwing', 'throw new Error("No");'],
])('one %s config file is one finding, and the rest is still checked', async (_, code) => {
  const file = 'view/frontend/requirejs-config.js';
  const { stdout } = await check(makeTree({ ...ERROR, [`Acme_Bad/${file}`]: code }), '--json');
  expect(JSON.parse(stdout).findings).toMatchObject([
    { code: 'config-invalid', file: `app/code/Acme/Bad/${file}` },
    { code: 'target-suffix', file: FIX_CONFIG },
  ]);
});

test('prints the place, the fact, a code frame, the fix and a summary', async () => {
  const { status, stdout } = await check(makeTree(ERROR, { themes: { 'frontend/Acme/a': undefined } }));
  expect(status).toBe(1);
  for (const part of [
    `${FIX_CONFIG}:4`,
    '[target-suffix]',
    '> 4 |',
    'Fix:',
    '1 error, 0 warnings, 0 info in area frontend, theme Acme/a',
  ]) {
    expect(stdout).toContain(part);
  }
});

test('warnings fail only with --strict', async () => {
  const root = makeTree(WARNING);
  expect((await check(root)).status).toBe(0);
  expect((await check(root, '--strict')).status).toBe(1);
  expect(await check(makeTree(SOUND), '--strict')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('No findings'),
  });
});

test('--module narrows', async () => {
  const root = makeTree(ERROR);
  expect((await check(root, '--module', 'Acme_Core')).status).toBe(0);
  expect((await check(root, '--module', 'Acme_Core', '--module', 'Acme_Fix')).status).toBe(1);
});

test('--module warns of a module that is off, and only of one that it names', async () => {
  const root = makeTree(ERROR, { modules: { Acme_Fix: { enabled: false } } });
  expect(await check(root, '--module', 'Acme_Fix')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Acme_Fix is not enabled'),
  });
  expect((await check(root, '--module', 'Acme_Core')).stderr).toBe('');
});

test.each([
  [['--module', 'Acme_Fxi'], 'Did you mean "Acme_Fix"?'],
  [['--json', '--sarif'], 'not both'],
  [['--out', 'report.json'], 'needs --json or --sarif'],
  [['--update-baseline'], 'needs --baseline'],
  [['report.json'], 'does not take'],
])('refuses %j', async (args, message) => {
  expect(await check(makeTree(ERROR), ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('SARIF goes to standard output or a file', async () => {
  const root = makeTree(ERROR);
  const log = JSON.parse((await check(root, '--sarif')).stdout);
  const [{ tool, results }] = log.runs;
  expect(log.version).toBe('2.1.0');
  expect(tool.driver.rules[results[0].ruleIndex].id).toBe('target-suffix');
  expect(results).toMatchObject([
    {
      ruleId: 'target-suffix',
      level: 'error',
      locations: [{ physicalLocation: { artifactLocation: { uri: FIX_CONFIG }, region: { startLine: 4 } } }],
    },
  ]);

  for (const flags of [['--sarif'], ['--sarif', '--out']]) {
    const file = path.join(root, 'reports', `${flags.length}.sarif`);
    expect(await check(root, ...flags, file)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('1 error'),
    });
    expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(log);
  }
});

test('names from the store stay text', async () => {
  const name = 'Acme_Core/\u001b[2J\u009b\u202e\nerror forged';
  const root = makeTree({ ...SOUND, ...config('Acme_Fix', { [name]: { [MIXIN]: true } }) });
  const [text, json] = [(await check(root)).stdout, (await check(root, '--json')).stdout];
  for (const part of ['\u001b[2J', '\u009b', '\u202e', '\nerror forged'])
    expect(text + json).not.toContain(part);
  expect(JSON.parse(json).findings[0].target).toBe(name);
});

test('large output comes through a pipe whole', () => {
  const targets = Array.from({ length: 1000 }, (_, index) => [`Other_Shop/js/t${index}`, { [MIXIN]: true }]);
  const root = makeTree({ ...SOUND, ...config('Acme_Fix', Object.fromEntries(targets)) });
  const { stdout } = spawnSync(
    process.execPath,
    [path.join(REPOSITORY, 'bin/magemix.js'), 'check', '--store', root, '--json'],
    { encoding: 'utf8' },
  );
  expect(JSON.parse(stdout).findings).toHaveLength(1000);
});

describe('a baseline', () => {
  async function accepted(files = ERROR) {
    const root = makeTree(files);
    const file = path.join(root, 'ci/baseline.json');
    const run = (...args: string[]) => check(root, '--baseline', file, ...args);
    expect((await run('--update-baseline')).status).toBe(0);
    return { file, run, edit: (text: string) => writeFileSync(path.join(root, FIX_CONFIG), text) };
  }

  test('accepts a finding wherever its line moves, but not a new one', async () => {
    const { file, run, edit } = await accepted();
    expect(readdirSync(path.dirname(file))).toEqual(['baseline.json']);
    edit(`\n\n${mixinConfig(SUFFIXED)}`);
    expect(await run()).toMatchObject({ status: 0, stdout: expect.stringContaining('accepts 1 finding') });
    edit(mixinConfig({ ...SUFFIXED, 'Acme_Core/js/gone': { [MIXIN]: true } }));
    expect(JSON.parse((await run('--json')).stdout).findings).toMatchObject([{ code: 'target-missing' }]);
  });

  test('mentions stale entries, and an update drops them', async () => {
    const { file, run, edit } = await accepted();
    edit(mixinConfig({}));
    expect(await run()).toMatchObject({ status: 0, stdout: expect.stringContaining('1 stale finding') });
    expect((await run('--json')).stderr).toContain('1 stale finding');
    await run('--update-baseline');
    expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual({ version: 1, findings: [] });
  });

  test('keeps the entries of other areas and modules', async () => {
    const { file, run } = await accepted();
    const before = readFileSync(file, 'utf8');
    for (const scope of [
      ['--area', 'adminhtml'],
      ['--module', 'Acme_Core'],
    ]) {
      expect((await run(...scope)).stdout).not.toContain('stale');
      await run(...scope, '--update-baseline');
      expect(readFileSync(file, 'utf8')).toBe(before);
    }
  });

  test.each([
    ['{"version": 1, "fin', 'not valid JSON'],
    ['null', 'not a list of findings'],
    ['{"version": 1, "findings": [{}]}', 'not a list of findings'],
    ['{"version": 2}', 'format version 2'],
  ])('%s is refused and left alone', async (text, message) => {
    const { file, run } = await accepted();
    writeFileSync(file, text);
    for (const args of [[], ['--update-baseline']]) {
      expect(await run(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    }
    expect(readFileSync(file, 'utf8')).toBe(text);
  });

  test('must exist', async () => {
    const root = makeTree(SOUND);
    expect(await check(root, '--baseline', path.join(root, 'none.json'))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--update-baseline'),
    });
  });
});
