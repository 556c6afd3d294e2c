import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { findProjects } from '../../build/project/workspace.ts';
import { folderWith } from '../output/folder.ts';

const projects = (...folders: string[]) =>
  Object.fromEntries(folders.map((folder) => [`${folder}/requirejs-config.ts`, '']));
const found = (dir: string) => findProjects(dir).map((folder) => path.relative(dir, folder));

test('a project is alone, whatever lies below it', () => {
  expect(found(folderWith({ 'requirejs-config.ts': '', ...projects('examples/one') }))).toEqual(['']);
});

test.each(['', 'docker/src/'])('finds the modules, themes and local packages of a store in "%s"', (store) => {
  const own = ['app/code/Acme/B', 'app/design/frontend/vendor/shop', 'packages/acme/c'].map(
    (each) => store + each,
  );
  const others = [
    'vendor/acme/d',
    'node_modules/e',
    'pub/static/f',
    'var/g',
    '.cache/h',
    'app/code/Old/One/Test',
  ];
  const dir = folderWith({
    [`${store}bin/magento`]: '',
    [`${store}app/code/Old/One/registration.php`]: '',
    ...projects(...own, ...others.map((each) => store + each)),
  });
  expect(found(dir)).toEqual(own);
});

test('finds the modules of a repository, but not its installed packages', () => {
  const dir = folderWith({ 'composer.json': '{}', ...projects('src/b', 'src/a', 'lib/c', 'vendor/acme/d') });
  expect(found(dir)).toEqual(['lib/c', 'src/a', 'src/b']);
});

test('lists a linked project once, and survives a link that loops', () => {
  const dir = folderWith({ 'bin/magento': '', 'app/code/Acme/keep': '', ...projects('packages/a') });
  fs.symlinkSync('../../../packages/a', `${dir}/app/code/Acme/A`);
  fs.symlinkSync('..', `${dir}/app/up`);
  expect(found(dir)).toEqual(['app/code/Acme/A']);
});

test('a folder that is empty or missing has none', () => {
  expect([...found(folderWith()), ...found(`${folderWith()}/missing`)]).toEqual([]);
});
