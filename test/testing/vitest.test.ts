import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { initProject } from '../../build/init/index.ts';
import {
  MIXIN,
  MIXIN_PATH,
  sampleFor,
  VITEST_CONFIG,
  VITEST_CONFIG_PATH,
} from '../../build/init/templates.ts';
import { buildProject, makeProject, REPOSITORY, writeFiles } from '../support/project.ts';
import { makeTree, mixinConfig } from '../support/store.ts';
import { MAGENTO_ROOT } from './support.ts';

// These run the built package in a Vitest of its own.
vi.setConfig({ testTimeout: 240_000 });

const BRANCHING = `import { objectMixin } from 'magemix';

interface Erased {
  lines: 3;
}

export default objectMixin('Acme_Core/js/target', {
  before: {
    run(word: string) {
      if (word === 'throw') {
        throw new Error('thrown on line 11');
      }
      if (word === 'never') {
        console.log('not reached');
      }
    },
  },
});
`;

const THROWING_TEST = `import { test } from 'magemix/testing';
test('throws', async ({ storefront }) => {
  storefront.define('Acme_Core/js/target', () => ({ run() {} }));
  const target = await storefront.load('Acme_Core/js/target');
  target.run('return');
  target.run('throw');
});
`;

function initialised(files: Record<string, string> = {}): string {
  const project = makeProject({});
  initProject(project, { module: 'Acme_Shop' });
  writeFiles(project, files);
  return withPackages(project);
}

function withPackages(project: string): string {
  mkdirSync(path.join(project, 'node_modules'));
  for (const name of ['magemix', 'vitest', '@vitest']) {
    const folder = name === 'magemix' ? REPOSITORY : path.join(REPOSITORY, 'node_modules', name);
    symlinkSync(folder, path.join(project, 'node_modules', name), 'junction');
  }
  return project;
}

function startVitest(cwd: string, args: string[], store = '') {
  const inherited = Object.entries(process.env).filter(([key]) => !/^(VITEST|FORCE_COLOR)/.test(key));
  const env = { ...Object.fromEntries(inherited), NO_COLOR: '1', MAGENTO_ROOT: store };
  const program = path.join(REPOSITORY, 'node_modules/vitest/vitest.mjs');
  const pool = args.some((arg) => arg.startsWith('--pool')) ? [] : ['--pool=threads'];
  const child = spawn(process.execPath, [program, ...pool, ...args], { cwd, env });
  const run = { output: '', ended: once(child, 'close') };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (run.output += chunk));
  onTestFinished(async () => void (child.kill(), await run.ended));
  return run;
}

async function nextRun(run: { output: string }): Promise<string> {
  await vi.waitUntil(() => /Waiting for file changes|Watching for file changes/.test(run.output), 200_000);
  const { output } = run;
  run.output = '';
  return output;
}

test.skipIf(!MAGENTO_ROOT)("init's test passes on Magento's files (needs MAGENTO_ROOT)", async () => {
  const run = startVitest(initialised(), ['run'], MAGENTO_ROOT);
  await run.ended;
  expect(run.output).toMatch(/Tests +1 passed/);
});

test.for(['v8', 'istanbul'])('stack traces and coverage by %s point at the TypeScript', async (provider) => {
  const project = initialised({ [MIXIN_PATH]: BRANCHING, 'test/checkout-step.test.ts': THROWING_TEST });
  // The report must leave out what a build writes into the project's own folder.
  await buildProject(project);
  const flags = [`provider=${provider}`, 'enabled', 'reportOnFailure', 'reporter=lcovonly'];
  const run = startVitest(project, ['run', ...flags.map((flag) => `--coverage.${flag}`)]);
  await run.ended;

  expect(run.output).toContain(`${MIXIN_PATH}:11:15`);
  expect(run.output).toContain('checkout-step.test.ts:6:10');
  expect(run.output).not.toContain('?magemix=');
  expect(run.output).toMatch(/11\| +throw new Error/);
  const report = readFileSync(path.join(project, 'coverage/lcov.info'), 'utf8');
  const lines = ['DA:7,1', 'DA:10,2', 'DA:11,1', 'DA:13,1', 'DA:14,0'];
  expect(report.match(/^(SF|DA):.*/gm)).toEqual([`SF:${path.normalize(MIXIN_PATH)}`, ...lines]);
});

test('without coverage too, a failure shows the lines of the TypeScript', async () => {
  const project = initialised({ [MIXIN_PATH]: BRANCHING, 'test/checkout-step.test.ts': THROWING_TEST });
  const run = startVitest(project, ['run']);
  await run.ended;
  expect(run.output).toMatch(/11\| +throw new Error/);
});

/** Each body throws an error that has its own name, with a frame whose address has a folder's path. */
const THROWS_AT_A_FOLDER = {
  inline: "await mount('<script>inline();</script>');",
  timer: "await mount('<script>setTimeout(() => timer(), 1);</script>');",
  listener: `await mount('<script>addEventListener("x", () => listener());</script>');
    window.dispatchEvent(new window.Event('x'));`,
  required: `await mount('<script>require(["jquery"], () => required());</script>');`,
  evaluated: `await mount('<script>eval("evaluated()");</script>');`,
  bound: `await mount('<script>function text() { bound(); }</script><b data-bind="text: text()"></b>');`,
  called: "await mount('<script>function call() { called(); }</script>'); window.call();",
  asserted: `await mount('<script>function call(back) { back(); }</script>');
    window.call(() => expect.fail('asserted is not defined'));`,
  framed: `(await mount('<iframe src="/"></iframe>')).contentDocument.write('<script>framed();</script>');`,
  named: "await mount('<script>named(); //# sourceURL=https://store.test/</script>');",
  relative: "await mount('<script>relative(); //# sourceURL=node_modules</script>');",
  text: `await mount('<script>setTimeout("text()", 1);</script>');`,
  attribute: `(await mount('<b onclick="attribute()"></b>')).click();`,
  moved: `window.history.pushState({}, '', '/#');
    await mount('<script>moved();</script>');`,
  awaited:
    "await mount('<script>async function call() { await 0; awaited(); }</script>'); await window.call();",
  fetched: `answer(/cdn/, new Response('fetched();')); await mount('<script src="https://cdn.test/"></script>');`,
  loaded: `answer(/cdn/, new Response('define(() => () => loaded());')); (await load('https://cdn.test/'))();`,
};

test.for(['threads', 'vmThreads'])(
  "a throw at a folder's address fails only its test, in %s",
  async (pool) => {
    const tests = Object.entries(THROWS_AT_A_FOLDER).map(
      ([name, body]) => `test('${name}', async ({ storefront, expect }) => {
      const { mount, answer, load, window } = storefront;
      ${body}
    });`,
    );
    const text = `import { test } from 'magemix/testing';\n${tests.join('\n')}\ntest('later', () => {});`;
    const run = startVitest(withPackages(makeProject({ 'inline.test.ts': text })), ['run', `--pool=${pool}`]);
    await run.ended;

    expect(run.output).not.toContain('EISDIR');
    expect(run.output).toMatch(new RegExp(`Tests +${tests.length} failed \\| 1 passed`));
    for (const name of Object.keys(THROWS_AT_A_FOLDER))
      expect(run.output).toContain(`${name} is not defined`);
  },
);

test("init's test passes, and watch mode reruns it, and no other, when the mixin changes", async () => {
  const project = initialised({
    'test/other.test.ts': "import { test } from 'vitest'; test('a', () => {});",
  });
  const run = startVitest(project, ['--watch']);

  expect(await nextRun(run)).toMatch(/Tests +2 passed/);
  writeFiles(project, { [MIXIN_PATH]: 'export default (' });
  const broken = await nextRun(run);
  expect(broken).toMatch(/Tests +1 failed/);
  expect(broken).not.toContain('other.test.ts');
  writeFiles(project, { [MIXIN_PATH]: sampleFor({ kind: 'module', name: 'Acme_Shop' }, MIXIN) });
  expect(await nextRun(run)).toMatch(/Tests +1 passed/);
});

const listTest = (list: string[]) => `import { test } from 'magemix/testing';
test('list', async ({ storefront, expect }) => {
  expect(await storefront.load('Acme_Core/js/list')).toEqual(${JSON.stringify(list)});
});`;

test("a run at a store's root has all projects, and neither the tests nor the scripts of others", async () => {
  const project = (name: string) => ({
    [`app/code/Acme/${name}/requirejs-config.ts`]: `export default { module: 'Acme_${name}', bundle: true,
      mixins: [{ source: './src/mixin.ts', target: 'Acme_Core/js/list' }] };`,
    [`app/code/Acme/${name}/src/mixin.ts`]: `import { word } from './lib/word.ts';
      export default (list: string[]) => [...list, word()];`,
    [`app/code/Acme/${name}/src/lib/word.ts`]: `export const word = (): string => '${name}';`,
    [`app/code/Acme/${name}/test/list.test.ts`]: listTest(['One', 'Two']),
  });
  const store = makeTree({ 'Acme_Core/view/base/web/js/list.js': 'define(() => []);' });
  writeFiles(store, {
    'bin/magento': '',
    [VITEST_CONFIG_PATH]: VITEST_CONFIG,
    'dev/tests/js/jasmine/a.test.js': 'define([], () => {});',
    'app/code/Other/Pay/Test/a (1).spec.js': 'cy.visit();',
    ...project('One'),
    ...project('Two'),
  });
  const run = startVitest(withPackages(store), ['run', '--coverage.enabled', '--coverage.reporter=lcovonly']);
  await run.ended;

  expect(run.output).toMatch(/Test Files +2 passed \(2\)/);
  const report = readFileSync(path.join(store, 'coverage/lcov.info'), 'utf8').replaceAll('\\', '/');
  expect(report.match(/(?<=^SF:app\/code\/Acme\/)(?:One|Two).*/gm)!.toSorted()).toEqual(
    ['One', 'Two'].flatMap((name) => [`${name}/src/lib/word.ts`, `${name}/src/mixin.ts`]),
  );
});

test('a hand-written module in the working folder is tested, and watched', async () => {
  const folder = makeProject({
    [VITEST_CONFIG_PATH]: VITEST_CONFIG,
    'etc/module.xml': '<config><module name="Acme_Core"/></config>',
    'view/frontend/requirejs-config.js': mixinConfig({ 'Acme_Core/js/list': { 'Acme_Core/js/mixin': true } }),
    'view/frontend/web/js/list.js': 'define(() => []);',
    'view/frontend/web/js/mixin.js': "define(() => () => ['hand']);",
    'test/list.test.ts': listTest(['hand']),
  });
  const run = startVitest(withPackages(folder), ['--watch']);
  expect(await nextRun(run)).toMatch(/Tests +1 passed/);
  writeFiles(folder, { 'view/frontend/web/js/mixin.js': "define(() => () => ['changed']);" });
  expect(await nextRun(run)).toMatch(/Tests +1 failed/);
});
