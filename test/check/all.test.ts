import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import type { Finding } from '../../build/check/index.ts';
import { mergeFindings } from '../../build/check/merge.ts';
import { magemix } from '../support/cli.ts';
import { makeStore, makeTree, mixinConfig, type Tree } from '../support/store.ts';
import { amd, CART, config, MIXIN, scripts, SOUND } from './support.ts';

const themes = { 'frontend/Acme/a': undefined, 'frontend/Acme/b': 'Acme/a', 'frontend/Acme/c': undefined };
const SUFFIXED = { [`${CART}.js`]: { [MIXIN]: true } };
/** An error in every view, but for the theme that declares the mixin rightly too, where it is info. */
const FILES: Tree = {
  ...scripts({ [CART]: amd(), [MIXIN]: amd([], 'return function (target) { return target; };') }),
  ...config('Acme_Fix', SUFFIXED, {}, 'base'),
  ...config('Acme_Admin', { 'Acme_Core/js/gone': { [MIXIN]: true } }, {}, 'adminhtml'),
  'app/design/frontend/Acme/a/requirejs-config.js': mixinConfig({ [CART]: { [MIXIN]: true } }),
};

const check = (root: string, ...args: string[]) => magemix('check', '--store', root, ...args);
const jsonOf = async (root: string, ...args: string[]) =>
  JSON.parse((await check(root, '--json', ...args)).stdout);

test('--all covers each custom theme, and the default of an area that has none', async () => {
  const root = makeTree(SOUND, {
    themes: { ...themes, 'frontend/Magento/luma': undefined, 'adminhtml/Magento/backend': undefined },
  });
  expect(await jsonOf(root, '--all')).toEqual({
    views: [
      ...['Acme/a', 'Acme/b', 'Acme/c'].map((theme) => ({ area: 'frontend', theme })),
      { area: 'adminhtml', theme: 'Magento/backend' },
    ],
    findings: [],
  });
});

test('a fault is reported once, at its gravest, with its views', async () => {
  const root = makeTree(FILES, { themes });
  const { findings } = await jsonOf(root, '--all');
  expect(findings).toMatchObject([
    { code: 'target-missing', views: [{ area: 'adminhtml', theme: null, severity: 'error' }] },
    {
      code: 'target-suffix',
      severity: 'error',
      message: expect.stringContaining('never applies'),
      views: ['info', 'info', 'error', 'error'].map((severity) => ({ severity })),
    },
  ]);

  const where = 'frontend under Acme/c, and adminhtml; as info in frontend under Acme/a and Acme/b';
  const { status, stdout } = await check(root, '--all');
  expect(status).toBe(1);
  expect(stdout.match(/In: .*/g)).toEqual(['In: adminhtml', `In: ${where}`]);
  const [{ results }] = JSON.parse((await check(root, '--all', '--sarif')).stdout).runs;
  expect(results).toMatchObject([{}, { message: { text: expect.stringContaining(where) } }]);
  expect((await jsonOf(root, '--all', '--module', 'Acme_Admin')).findings).toEqual([findings[0]]);
});

test('a fault of every view names none, and a warning fails only with --strict', async () => {
  const root = makeTree(
    {
      ...SOUND,
      ...config('Acme_Fix', { [CART]: { [MIXIN]: true } }, {}, 'base'),
      ...config('Acme_Off', { [CART]: { [MIXIN]: false } }, {}, 'base'),
    },
    { themes },
  );
  const { status, stdout } = await check(root, '--all');
  expect(stdout).toContain('1 warning');
  expect(stdout).not.toContain('In:');
  expect([status, (await check(root, '--all', '--strict')).status]).toEqual([0, 1]);
});

test('without --all, the JSON names no views', async () => {
  const report = await jsonOf(makeTree(FILES, { themes }), '--theme', 'Acme/c');
  expect(Object.keys(report)).toEqual(['area', 'theme', 'findings']);
  expect(Object.keys(report.findings[0]).join()).toBe(
    'code,severity,file,line,column,endLine,endColumn,target,mixin,subject,pages,message,fix,edits',
  );
});

test.each([
  ['--area', 'frontend'],
  ['--theme', 'Acme/a'],
])('--all refuses %s', async (flag, value) => {
  expect(await check(makeTree(SOUND, { themes }), '--all', flag, value)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`--all or ${flag}, not both`),
  });
});

test('faults that share a line stay apart, and other words are the same fault', () => {
  const store = makeStore(SOUND);
  const base = {
    code: 'x',
    severity: 'error',
    file: 'a.js',
    line: 1,
    column: 1,
    subject: ['a'],
    message: '',
  };
  const countsOf = (frontend: object[], adminhtml: object[]) =>
    mergeFindings(
      (['frontend', 'adminhtml'] as const).map((area) => ({
        view: store.view({ area }),
        findings: { frontend, adminhtml }[area].map((more) => ({ ...base, ...more }) as Finding),
      })),
    ).map(({ views }) => views.length);

  expect(countsOf([{}], [{ subject: ['b'] }])).toEqual([1, 1]);
  expect(countsOf([{ message: '"one" stops' }], [{ message: '"two" stops' }])).toEqual([2]);
  expect(countsOf([{}, { column: 9 }], [{ column: 9 }])).toEqual([1, 2]);
  expect(countsOf([{}, {}], [{}])).toEqual([2, 1]);
});

describe('a baseline', () => {
  async function accepted(...args: string[]) {
    const root = makeTree(FILES, { themes });
    const file = path.join(root, 'baseline.json');
    const run = (...more: string[]) => check(root, '--baseline', file, '--strict', ...more);
    expect((await run('--update-baseline', ...args)).status).toBe(0);
    return { root, run, read: () => JSON.parse(readFileSync(file, 'utf8')) };
  }

  test('of --all has an entry for each area and severity, and serves each view alone', async () => {
    const { run, read } = await accepted('--all');
    expect(read().version).toBe(1);
    expect(read().findings.map((entry: any) => `${entry.area} ${entry.severity}`)).toEqual([
      'adminhtml error',
      'adminhtml error',
      'frontend error',
      'frontend info',
    ]);
    const { stdout } = await run('--all');
    expect(stdout).toMatch(/^No findings .* accepts 2 findings\.$/);
    for (const view of ['--theme=Acme/b', '--theme=Acme/c', '--area=adminhtml'])
      expect((await run(view)).stdout).toContain('No findings');
  });

  test('of one view leaves what the others add', async () => {
    const { run } = await accepted('--theme', 'Acme/a');
    const { status, stdout, stderr } = await run('--all', '--json');
    expect([status, stderr]).toEqual([1, '']);
    expect(JSON.parse(stdout).findings[1].views).toMatchObject([{ theme: 'Acme/c' }, { area: 'adminhtml' }]);
  });

  test('is stale where no view needs it, and --module updates only its own', async () => {
    const { root, run, read } = await accepted('--all');
    writeFileSync(path.join(root, 'app/code/Acme/Admin/view/adminhtml/requirejs-config.js'), mixinConfig({}));
    expect((await run('--all')).stdout).toContain('1 stale finding');
    await run('--all', '--module', 'Acme_Core', '--update-baseline');
    expect(read().findings).toHaveLength(4);
    await run('--all', '--update-baseline');
    expect(read().findings).toHaveLength(3);
  });
});
