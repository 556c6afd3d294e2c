import path from 'node:path';
import { expect, test } from 'vitest';
import { buildProject, makeProject, readTree, writeFiles } from '../support/project.ts';
import { moduleXml, registration } from '../support/store.ts';

const SOURCES = {
  'requirejs-config.ts': `export default { module: 'Acme_Test', entries: ['./src/main.ts'], sequence: ['Acme_Core'] };`,
  'src/main.ts': 'export default 1;',
};

const HAND_WRITTEN = {
  'registration.php': registration('Acme_Test'),
  'composer.json': '{}',
  'LICENSE.txt': 'Licence',
  'Block/One.php': '<?php',
  'Test/Unit/OneTest.php': '<?php',
  'view/frontend/web/js/old.js': 'define({});',
  'view/frontend/web/js/vendor/lib.js': '',
  'view/frontend/web/test/.htaccess': '',
};

const TOOLS = Object.fromEntries(
  [
    '.env .git/HEAD auth.json package.json package-lock.json tsconfig.json vitest.config.mts magemix-0.1.0.tgz',
    'magemix-baseline.json node_modules/a/A.php vendor/autoload.php test/a.json Test/Js/a.test.js src/card.html',
    'coverage/index.html view/frontend/web/js/old.d.ts view/frontend/web/js/old.d.ts.map',
  ]
    .flatMap((line) => line.split(' '))
    .map((file) => [file, '{}']),
);

const BUILT = [
  '.magemix.json',
  'etc/module.xml',
  'view/frontend/web/js/main.js',
  'view/frontend/web/js/main.js.map',
];

test('--out on an existing module writes all of it, no tools, and leaves the project alone', async () => {
  const dir = makeProject({
    ...SOURCES,
    ...HAND_WRITTEN,
    ...TOOLS,
    'etc/module.xml': moduleXml('Acme_Test'),
  });
  const [before, out] = [readTree(dir), makeProject({})];
  await buildProject(dir, { out });
  const shipped = readTree(out);
  expect(Object.keys(shipped).toSorted()).toEqual([...Object.keys(HAND_WRITTEN), ...BUILT].toSorted());
  expect(shipped).toMatchObject(HAND_WRITTEN);
  expect(shipped['etc/module.xml']).toContain('Acme_Core');
  expect(readTree(dir)).toEqual(before);
});

test('ships neither stale output of a build in place, nor an earlier --out', async () => {
  const dir = makeProject({ ...SOURCES, ...HAND_WRITTEN });
  await buildProject(dir);
  await buildProject(dir, { out: `${dir}/dist/first` });
  writeFiles(dir, { 'requirejs-config.ts': `export default { module: 'Acme_Test' };` });
  await buildProject(dir, { out: `${dir}/dist/second` });
  const { files } = await buildProject(dir, { out: `${dir}/dist/second` });
  expect(files.toSorted()).toEqual([...Object.keys(HAND_WRITTEN), 'etc/module.xml'].toSorted());
});

test('ships the PHP of a module that keeps its classes in src', async () => {
  const dir = makeProject({
    ...SOURCES,
    ...HAND_WRITTEN,
    'src/Model/A.php': '<?php',
    'src/Model/data.csv': '',
  });
  const { files } = await buildProject(dir, { out: makeProject({}) });
  expect(files.filter((file) => file.startsWith('src/'))).toEqual(['src/Model/A.php', 'src/Model/data.csv']);
});

test("ships a theme's styles and overrides", async () => {
  const own = { 'web/css/source/_theme.less': '', 'Magento_Theme/layout/default.xml': '<page/>' };
  const dir = makeProject({
    ...own,
    'requirejs-config.ts': `export default { theme: 'frontend/Acme/shop' };`,
  });
  const { files } = await buildProject(dir, { out: makeProject({}) });
  expect(files.toSorted()).toEqual(
    [...Object.keys(own), 'composer.json', 'registration.php', 'theme.xml'].toSorted(),
  );
});

test('a project of sources alone brings no README into the module that it builds into', async () => {
  const dir = makeProject({ ...SOURCES, 'README.md': 'Project' });
  await buildProject(dir);
  const out = makeProject({ ...HAND_WRITTEN, 'README.md': 'Module' });
  await buildProject(dir, { out });
  expect(readTree(out)).toMatchObject({ ...HAND_WRITTEN, 'README.md': 'Module' });
});

test('a hand-written file with the name of a built one stops --out too', async () => {
  const dir = makeProject({ ...SOURCES, ...HAND_WRITTEN, 'view/frontend/web/js/main.js': 'define({});' });
  const out = makeProject({});
  await expect(buildProject(dir, { out })).rejects.toThrow(path.join(dir, 'view/frontend/web/js/main.js'));
  expect(readTree(out)).toEqual({});
});

test.each([
  ['app/code/Acme/Test', undefined, ['node_modules']],
  ['app/code/Acme/Test', 'dist', ['node_modules', 'dist']],
  ['packages/test', 'dist', []],
])('in %s with --out %s, it warns of PHP in %j', async (place, out, folders) => {
  const dir = path.join(makeProject({ 'bin/magento': '' }), place);
  writeFiles(dir, { ...SOURCES, ...HAND_WRITTEN, 'node_modules/magemix/package.json': '{}' });
  const { warnings } = await buildProject(dir, { out: out && path.join(dir, out) });
  expect(warnings.map(({ file }) => path.basename(file!))).toEqual(folders);
});
