// A failure of magemix itself must never read as a pass.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { checkStore } from '../../build/check/index.ts';
import syntaxError from '../../build/check/rules/scripts/syntax-error.ts';
import { Script } from '../../build/js/script.ts';
import { InternalError } from '../../build/shared/errors.ts';
import { Files } from '../../build/store/files/disk.ts';
import { openStore } from '../../build/store/index.ts';
import { References } from '../../build/store/across/mixins/references.ts';
import { shapesOf } from '../../build/store/across/shapes/shapes.ts';
import { Budget } from '../../build/store/across/shapes/interpret/budget.ts';
import { config as projectConfig } from '../compile/support.ts';
import { magemix } from '../support/cli.ts';
import { makeProject } from '../support/project.ts';
import { makeTree } from '../support/store.ts';
import { CART, config, MIXIN, scripts, SOUND } from './support.ts';

const FAULTY = { ...SOUND, ...config('Acme_Other', { 'Acme_Core/js/gone': { [MIXIN]: true } }) };

function fail(): never {
  throw new TypeError('planned');
}
const recurse = (): never => [recurse()][0]!;
const breakMixins = (failure = fail) =>
  vi.spyOn(References.prototype, 'setMixin').mockImplementation(failure);
const breakRule = () => vi.spyOn(syntaxError, 'checkScript').mockImplementation(fail);
const project = () =>
  makeProject({
    ...projectConfig({ mixins: [{ source: './src/mixin.ts', target: CART }] }),
    'src/mixin.ts': 'export default (cart: object) => cart;',
  });

afterEach(() => void vi.restoreAllMocks());

describe.for([
  { name: 'reading a mixin', inject: () => breakMixins(), task: 'reading this mixin' },
  { name: 'a rule', inject: breakRule, task: 'running the rule "syntax-error"' },
])('a failure in $name', ({ inject, task }) => {
  const named = new RegExp(`magemix itself failed while ${task}.* TypeError: planned`);

  test('is thrown to a caller, and so fails any test', () => {
    inject();
    expect(() => checkStore(openStore(makeTree(SOUND)).view())).toThrow(named);
  });

  test.each([[[]], [['--all']], [['--module', 'Acme_Other']]])('is in the report with %j', async (flags) => {
    inject();
    const { status, stdout, stderr } = await magemix('check', '--store', makeTree(FAULTY), ...flags);
    expect(status).toBe(2);
    expect(stdout).toMatch(named);
    expect(stdout).toContain('[target-missing]');
    expect(stderr).toMatch(/TypeError: planned\n\s+at /);
  });

  test('is in JSON and SARIF', async () => {
    inject();
    const store = makeTree(SOUND);
    const json = await magemix('check', '--store', store, '--json');
    const sarif = await magemix('check', '--store', store, '--sarif');
    expect([json.status, sarif.status]).toEqual([2, 2]);
    expect(JSON.parse(json.stdout).findings).toMatchObject([
      { code: 'internal-error', severity: 'error', file: expect.stringMatching(/^app.*\.js$/) },
    ]);
    expect(JSON.parse(sarif.stdout).runs[0]).toMatchObject({
      invocations: [{ executionSuccessful: false }],
      results: [{ ruleId: 'internal-error', message: { text: expect.stringMatching(named) } }],
    });
  });

  test('is not accepted by a baseline, and leaves that as it was', async () => {
    inject();
    const store = makeTree(FAULTY);
    const { findings } = JSON.parse((await magemix('check', '--store', store, '--json')).stdout);
    const file = path.join(store, 'baseline.json');
    const text = JSON.stringify({
      version: 1,
      findings: findings.map((each: object) => ({ ...each, area: 'frontend' })),
    });
    writeFileSync(file, text);
    for (const flags of [[], ['--update-baseline']]) {
      expect(await magemix('check', '--store', store, '--baseline', file, ...flags)).toMatchObject({
        status: 2,
        stdout: expect.stringMatching(named),
      });
    }
    expect(readFileSync(file, 'utf8')).toBe(text);
  });

  test('stops compare, though both stores have it', async () => {
    inject();
    const { status, stdout } = await magemix(
      'compare',
      '--store',
      makeTree(SOUND),
      '--from',
      makeTree(SOUND),
    );
    expect({ status, stdout }).toEqual({ status: 2, stdout: expect.stringMatching(named) });
  });

  test('stops explain', async () => {
    inject();
    const result = await magemix('explain', '--store', makeTree(SOUND), '--html');
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(named) });
  });

  test('stops a build, which writes nothing', async () => {
    inject();
    const dir = project();
    const out = path.join(dir, 'out');
    const result = await magemix('build', '--project', dir, '--store', makeTree(SOUND), '--out', out);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(named) });
    expect(existsSync(out)).toBe(false);
  });
});

test('a stack overflow is a limit only where some code is deep', () => {
  breakMixins(recurse);
  const check = (files = {}) => checkStore(openStore(makeTree({ ...SOUND, ...files })).view());
  expect(check).toThrow(InternalError);
  const deep = scripts({
    [MIXIN]: `define(function () { return function (a) { return a${' + 1'.repeat(1200)}; }; });`,
  });
  expect(check(deep)).toMatchObject([
    { severity: 'info', message: expect.stringContaining('was not checked') },
  ]);
});

test("the interpreter's failure is not taken for its limit", () => {
  vi.spyOn(Budget.prototype, 'spend').mockImplementation(fail);
  expect(() => shapesOf(openStore(makeTree(SOUND)).view()).of(CART, 0)).toThrow(
    `while working out what "${CART}" exports`,
  );
});

test.each(['composer.json', 'a.phtml', 'default.xml', 'config.xml', 'cart.js', 'module.xml'])(
  'a failure in reading %s is not taken for a fault of the file',
  async (name) => {
    const store = makeTree({
      ...SOUND,
      'composer.json': '{}',
      'Acme_Fix/etc/config.xml': '<config/>',
      'Acme_Fix/view/frontend/templates/a.phtml': '',
      'Acme_Fix/view/frontend/layout/default.xml': '<page/>',
    });
    const { read } = Files.prototype;
    vi.spyOn(Files.prototype, 'read').mockImplementation(function (this: Files, file) {
      return path.basename(file) === name ? fail() : read.call(this, file);
    });
    const { status, stdout, stderr } = await magemix('check', '--store', store);
    expect(status).toBe(2);
    expect(stdout + stderr).toMatch(/magemix itself failed .* TypeError: planned/);
  },
);

test("a failure on a project's source is not blamed on it", async () => {
  vi.spyOn(Script.prototype, 'program', 'get').mockImplementation(fail);
  expect(await magemix('build', '--project', project(), '--no-store')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/mixin.ts: magemix itself failed while compiling.* TypeError: planned/),
  });
});

test('nor is one inside the bundler blamed on the configuration', async () => {
  const dir = makeProject({
    'requirejs-config.ts': "export { default } from './other.ts';",
    'other.ts': "export default { module: 'Acme_Other' };",
  });
  const { decode } = TextDecoder.prototype;
  vi.spyOn(TextDecoder.prototype, 'decode').mockImplementation(function (this: TextDecoder, ...args) {
    const text = decode.apply(this, args);
    return text.includes('Acme_Other') ? fail() : text;
  });
  expect(await magemix('build', '--project', dir, '--no-store')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/magemix itself failed while bundling.* TypeError: planned/),
  });
});
