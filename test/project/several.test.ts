import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Builder } from '../../build/project/builder.ts';
import { Group } from '../../build/project/group.ts';
import { watchProject, type WatchEvent } from '../../build/project/watch.ts';
import { magemix } from '../support/cli.ts';
import { makeProject, readTree, REPOSITORY, writeFiles } from '../support/project.ts';
import { makeTree, registration } from '../support/store.ts';

const [FIRST, SECOND, THEME] = [
  'app/code/Acme/First',
  'app/code/Acme/Second',
  'app/design/frontend/Acme/shop',
];

const mixinOn = (id: string) => `import { objectMixin } from 'magemix';
export default objectMixin('${id}', { before: { add() {} } });`;

/** The first module needs the second, and neither is built or known to config.php. */
function makeShop() {
  const root = makeTree({
    'Stock_Cart/view/frontend/web/js/cart.js': 'define({ add: function () {} });',
    'lib/web/jquery.js': '',
    'app/design/frontend/Acme/base/requirejs-config.ts': `export default { theme: 'frontend/Acme/base' };`,
  });
  writeFiles(root, {
    [`${FIRST}/requirejs-config.ts`]: `export default { module: 'Acme_First', mixins: [{ source: './src/mixin.ts' }] };`,
    [`${FIRST}/src/mixin.ts`]: mixinOn('Acme_Second/js/list'),
    [`${SECOND}/requirejs-config.ts`]: `export default { module: 'Acme_Second', entries: ['./src/list.ts'] };`,
    [`${SECOND}/src/list.ts`]: 'export default { add() {} };',
    [`${THEME}/requirejs-config.ts`]: `export default { theme: 'frontend/Acme/shop', parent: 'Acme/base', mixins: [{ source: './src/mixin.ts' }] };`,
    [`${THEME}/src/mixin.ts`]: mixinOn('Stock_Cart/js/cart'),
  });
  return root;
}

const build = (root: string, ...args: string[]) =>
  magemix('build', '--project', root, '--store', root, ...args);
const builtIn = (root: string) =>
  [FIRST, SECOND, THEME].filter((each) => fs.existsSync(`${root}/${each}/.magemix.json`));

test("builds a store's projects, each checked with its siblings' new output", async () => {
  const root = makeShop();
  expect((await magemix('build', '--project', `${root}/${FIRST}`, '--store', root)).status).toBe(1);
  expect(await build(root)).toMatchObject({ status: 0, stderr: '' });
  expect(builtIn(root)).toEqual([FIRST, SECOND, THEME]);

  writeFiles(root, { [`${SECOND}/src/list.ts`]: 'export default { append() {} };' });
  const { status, stdout, stderr } = await build(root);
  expect([status, stdout.match(/Built Acme\S+/g)]).toEqual([1, ['Built Acme_Second']]);
  expect(stderr).toMatch(/First.src.mixin\.ts:2.*"add"[^]*First was not built/);
});

test('a project is not written if it needs one that was refused', async () => {
  const root = makeShop();
  writeFiles(root, { [`${SECOND}/src/list.ts`]: `import 'mage/missing'; export default { add() {} };` });
  expect((await build(root)).status).toBe(1);
  expect(builtIn(root)).toEqual([THEME]);
});

test('--out gives each project its place below that folder', async () => {
  const [root, out] = [makeShop(), makeProject({})];
  expect(await build(root, '--out', out)).toMatchObject({ status: 0, stderr: '' });
  expect([builtIn(root), builtIn(out)]).toEqual([[], [FIRST, SECOND, THEME]]);
  expect(Object.keys(readTree(out)).filter((file) => file.endsWith('.ts'))).toEqual([]);
});

test("a module is checked under the store's usual theme, and a theme under itself", async () => {
  const root = makeShop();
  writeFiles(root, {
    'app/design/frontend/Acme/sale/requirejs-config.ts': `export default { theme: 'frontend/Acme/sale', parent: 'Acme/base' };`,
    'app/design/frontend/Magento/luma/registration.php': registration('frontend/Magento/luma'),
    'app/design/frontend/Magento/luma/theme.xml': '<theme/>',
  });
  const { stdout } = await build(root);
  expect(stdout).toMatch(/Built Acme_First .* with Magento\/luma /);
  expect(stdout).toMatch(/Built frontend\/Acme\/sale .* with Acme\/sale /);
});

test('refuses a second project of one name', async () => {
  const root = makeShop();
  fs.cpSync(`${root}/${SECOND}`, `${root}/packages/copy`, { recursive: true });
  expect(await build(root)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('builds Acme_Second too'),
  });
});

test('says once that the store cannot be used', async () => {
  const { status, stderr } = await magemix('build', '--project', makeShop(), '--store', makeProject({}));
  expect([status, stderr.match(/is not a Magento root/g)?.length]).toEqual([2, 1]);
});

test('while watching, a change to one project breaks and cures a sibling', async () => {
  const root = makeShop();
  const heard: string[] = [];
  const report = (event: WatchEvent) => heard.push('result' in event ? event.result.module : 'error');
  const group = new Group(root, undefined, report);
  // A file that is as new as the build would be built a second time.
  await new Promise((resolve) => setTimeout(resolve, 30));
  for (const project of [FIRST, SECOND]) {
    const builder = new Builder({ project: path.join(root, project) });
    onTestFinished(watchProject(builder, report, () => group.build(builder)));
  }
  async function expectToHear(...names: string[]) {
    await vi.waitFor(() => expect(new Set(heard)).toEqual(new Set(names)), { timeout: 15_000 });
    heard.length = 0;
  }
  await expectToHear('Acme_First', 'Acme_Second');
  writeFiles(root, { [`${SECOND}/src/list.ts`]: 'export default { append() {} };' });
  await expectToHear('error', 'Acme_Second');
  writeFiles(root, { [`${SECOND}/src/list.ts`]: 'export default { add() {} };' });
  await expectToHear('Acme_First', 'Acme_Second');

  // Its earlier output still serves the first.
  writeFiles(root, { [`${SECOND}/src/list.ts`]: '(' });
  await expectToHear('error');
  writeFiles(root, { [`${FIRST}/src/mixin.ts`]: `${mixinOn('Acme_Second/js/list')};` });
  await expectToHear('Acme_First');
});

test('typecheck runs tsc on each project', async () => {
  const tsconfig = '{ "compilerOptions": { "types": [], "lib": ["es5"] }, "include": ["src"] }';
  const root = makeProject({ 'c/requirejs-config.ts': '' });
  for (const [name, value] of [
    ['a', '""'],
    ['b', '1'],
  ]) {
    writeFiles(`${root}/${name}`, {
      'requirejs-config.ts': '',
      'tsconfig.json': tsconfig,
      'src/a.ts': `let a: number = ${value};`,
    });
  }
  fs.symlinkSync(`${REPOSITORY}/node_modules`, `${root}/node_modules`, 'junction');
  expect(await magemix('typecheck', '--project', root)).toEqual({
    status: 2,
    stdout: expect.stringMatching(/TS2322.*\nType errors in .*a\nNo type errors in .*b$/),
    stderr: expect.stringContaining('no tsconfig.json'),
  });
  expect((await magemix('typecheck', '--project', `${root}/a`)).status).toBe(1);
});
