import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { parseSync } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { folderWith, read, write } from '../output/folder.ts';
import { makeGuideStore, scriptOf } from './guide.ts';

const CHECKOUT = path.resolve(import.meta.dirname, '../..');

// The checkout's own tools must not stand in for ones that a project lacks.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([key]) => !/^(VITEST|NODE_ENV|NODE_PATH|npm_config_local_prefix)/.test(key),
    ),
  ),
  PATH: process.env
    .PATH!.split(path.delimiter)
    .filter((folder) => !folder.endsWith(path.join('node_modules', '.bin')))
    .join(path.delimiter),
  NO_COLOR: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
  npm_config_update_notifier: 'false',
};

async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd, env })).stdout;
  } catch (error: any) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

let clone: string;
let tarball: string;

/** A repository of the working tree as it would be committed, so that nothing built or ignored helps. */
beforeAll(async () => {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'magemix-')));
  clone = path.join(dir, 'magemix');
  const files = await run(CHECKOUT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0')) {
    if (file && fs.existsSync(path.join(CHECKOUT, file)))
      fs.cpSync(path.join(CHECKOUT, file), path.join(clone, file));
  }
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  await run(clone, 'git', 'init', '-q');
  await run(clone, 'git', 'add', '.');
  await run(clone, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-qm', 'Snapshot');
  await run(clone, 'npm', 'ci');
  await run(clone, 'npm', 'pack', '--pack-destination', dir);
  tarball = path.join(
    dir,
    fs.readdirSync(dir).find((name) => name.endsWith('.tgz'))!,
  );
  return () => fs.rmSync(dir, { recursive: true });
});

const packageOf = (dir: string) => JSON.parse(fs.readFileSync(path.join(dir, 'package.json'), 'utf8'));

/** The directives fail if a library is typed as `any`. */
const LIBRARIES = `import $ from 'jquery';
import ko from 'knockout';
import _ from 'underscore';
export const total: number = $('a').length + _.size([]) + ko.observable(1)();
// @ts-expect-error
$('a').missing();
// @ts-expect-error
_.missing();
// @ts-expect-error
export const text: string = ko.observable(1)();
`;
import { Editor } from '../lsp/client.ts';
import { LAB } from '../support/store.ts';

async function expectWorkingProject(project: string, installer = ['npm']): Promise<void> {
  write(project, { 'src/libraries.ts': LIBRARIES });
  await run(project, installer[0]!, ...installer.slice(1), 'install');
  await run(project, 'npm', 'run', 'build');
  const view = read(path.join(project, 'view/frontend'));
  expect(view['requirejs-config.js']).toContain('Acme_Shop/js/mixins/checkout-step');
  expect(view['web/js/mixins/checkout-step.js']).toContain('define(');
  await run(project, 'npm', 'run', 'typecheck');
  expect(await run(project, 'npm', 'test')).toMatch(/Tests +1 passed/);
  const storefront = `const { load, close } = await (await import('magemix/testing')).createStorefront({ store: false });
    console.log((await load('mage/translate'))('Outside Vitest'));
    close();`;
  expect(await run(project, process.execPath, '--input-type=module', '-e', storefront)).toBe(
    'Outside Vitest\n',
  );
  const script = "console.log(typeof (await import('magemix/vite')).default)";
  expect(await run(project, process.execPath, '--input-type=module', '-e', script)).toBe('function\n');
  const checker = `const { openChecker } = await import('magemix/check');
    console.log(openChecker(${JSON.stringify(LAB)}).check().some(({ code }) => code === 'target-suffix'));`;
  expect(await run(project, process.execPath, '--input-type=module', '-e', checker)).toBe('true\n');

  const editor = new Editor(project, { bin: path.join(project, 'node_modules/magemix/bin/magemix.js') });
  await editor.started;
  const found = await editor.check('requirejs-config.ts', 'export default {};').finally(() => editor.stop());
  expect(found).toMatchObject([{ message: expect.stringMatching(/^module /) }]);
}

test('a fresh clone builds the modules', () => {
  for (const name of ['Magemix_Loader', 'Magemix_Recommendations'])
    expect(read(path.join(clone, 'dist', name))).toHaveProperty(['registration.php']);
});

test('the lock file names no registry', () => {
  expect(fs.readFileSync(path.join(clone, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});

test('the shipped code imports only what is in dependencies', () => {
  const imported = Object.entries(read(path.join(clone, 'dist/lib')))
    .filter(([file]) => file.endsWith('.js'))
    .flatMap(([file, code]) => {
      const { staticImports, dynamicImports } = parseSync(file, code).module;
      return [...staticImports, ...dynamicImports].map(({ moduleRequest }) =>
        code.slice(moduleRequest.start, moduleRequest.end),
      );
    })
    .flatMap((request) => /^['"]((?:@[^/]+\/)?[^/'"]+)/.exec(request)?.[1] ?? [])
    .filter((name) => !name.startsWith('.') && !isBuiltin(name));
  expect(imported).toContain('jquery');
  expect(imported.filter((name) => !(name in packageOf(clone).dependencies))).toEqual([]);
});

test('run from a tarball, init makes a project that needs nothing outside itself', async () => {
  const host = folderWith({ 'package.json': '{}' });
  const project = path.join(folderWith(), 'my shop');
  await run(host, 'npm', 'install', tarball);
  await run(host, 'npx', '--no', 'magemix', 'init', project, '--module', 'Acme_Shop');
  fs.rmSync(host, { recursive: true });
  await expectWorkingProject(project);

  const mixin = path.join(project, 'src/mixins/checkout-step.ts');
  fs.writeFileSync(mixin, fs.readFileSync(mixin, 'utf8').replace('setHash', 'setHsah'));
  await expect(run(project, 'npm', 'run', 'typecheck')).rejects.toThrow('setHsah');
  await expect(run(project, 'npm', 'test')).rejects.toThrow('1 failed');
});

test('installed from a git URL into an existing module, init completes it', async () => {
  const project = folderWith({ 'etc/module.xml': '<config>\n  <module name="Acme_Shop"/>\n</config>\n' });
  const url = `git+${pathToFileURL(clone).href}`;
  await run(project, 'npm', 'init', '--yes');
  await run(project, 'npm', 'install', '--save-dev', url);
  await run(project, 'npx', '--no', 'magemix', 'init', '.');
  await run(project, 'npm', 'install');
  for (const script of ['build', 'typecheck', 'test']) await run(project, 'npm', 'run', script);
  expect(fs.existsSync(path.join(project, 'view'))).toBe(false);

  const second = folderWith();
  await run(project, 'npx', '--no', 'magemix', 'init', second, '--module', 'Acme_Shop');
  const commit = (await run(clone, 'git', 'rev-parse', 'HEAD')).trim();
  expect(packageOf(second).devDependencies.magemix).toBe(`${url}#${commit}`);
  await expectWorkingProject(second);
});

test('a project works under pnpm', async () => {
  const project = folderWith({
    'package.json': JSON.stringify({ devDependencies: { magemix: `file:${tarball}` } }),
  });
  await run(clone, process.execPath, 'bin/magemix.js', 'init', project, '--module', 'Acme_Shop');
  await expectWorkingProject(project, ['npx', '--yes', 'pnpm@10']);
  expect(fs.existsSync(path.join(project, 'node_modules/@types/jquery'))).toBe(false);
});

test("one install at a store's root builds, checks and tests its modules and themes", async () => {
  const store = folderWith({
    'app/code/Old/One/registration.php': `<?php ComponentRegistrar::register(ComponentRegistrar::MODULE, 'Old_One', __DIR__);`,
    'bin/magento': '',
    'package.json': '{}',
    'dev/tests/js/other.test.js': 'throw new Error("This is not a test of ours.");',
  });

  await run(store, 'npm', 'install', '--save-dev', tarball);
  await run(store, 'npx', '--no', 'magemix', 'init');
  await run(store, 'npm', 'install');
  await run(store, 'npx', '--no', 'magemix', 'init', 'app/code/Acme/Shop', '--module=Acme_Shop');
  await run(store, 'npx', '--no', 'magemix', 'init', 'app/design/frontend/Acme/look', '--theme=Acme/look');

  expect((await run(store, 'npm', 'run', 'build', '--', '--no-store')).match(/^Built/gm)).toHaveLength(2);
  expect((await run(store, 'npm', 'run', 'typecheck')).match(/^No type errors/gm)).toHaveLength(2);
  expect(await run(store, 'npm', 'test')).toMatch(/Tests +2 passed/);
  expect(
    Object.keys(read(path.join(store, 'app'))).filter((file) => /node_modules|package/.test(file)),
  ).toEqual([]);
});

test('run from a checkout, init links to it', async () => {
  const project = folderWith();
  await run(clone, process.execPath, 'bin/magemix.js', 'init', project, '--module', 'Acme_Shop');
  expect(packageOf(project).devDependencies.magemix).toMatch(/^file:.*\/magemix$/);
  await expectWorkingProject(project);
});

test.each([
  ['first-mixin', 'CartLimit', 'mixins/add-to-cart'],
  ['minicart-component', 'GiftNote', 'view/gift-note'],
])('the guide %s works as it is written', async (guide, module, built) => {
  const [prefix, store] = [folderWith(), makeGuideStore()];
  fs.chmodSync(path.join(store, 'bin/magento'), 0o755);
  await run(prefix, 'npm', 'install', '--global', '--prefix', prefix, tarball);

  const script = scriptOf(`modules/${guide}.md`).replaceAll('/srv/shop', store);
  await run(folderWith(), 'bash', '-c', `PATH="${prefix}/bin:$PATH"\n${script}`);

  expect(read(path.join(store, 'app/code/Acme', module))).toHaveProperty([
    `view/frontend/web/js/${built}.js`,
  ]);
});
