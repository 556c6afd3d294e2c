import path from 'node:path';
import { expect, test } from 'vitest';
import { planSetUp, type SetUpOptions } from '../../build/init/index.ts';
import { writeAtomically } from '../../build/shared/atomic-write.ts';
import { folderWith, read, type Tree } from '../output/folder.ts';

const INSTALLED = '{ "devDependencies": { "magemix": "1" } }';
const compilerOptions = { strict: false, allowJs: true };

function setUpProject(dir: string, options?: SetUpOptions) {
  const { setUp, tools } = planSetUp(dir, options);
  for (const [name, content] of tools) writeAtomically(path.join(dir, name), content);
  return setUp;
}

test('plans, writes what it planned, and then changes nothing', () => {
  const tree = { 'registration.php': '<?php', 'Test/Unit/A.php': '', '.gitignore': 'vendor\r\n.idea' };
  const dir = folderWith(tree);
  const plan = planSetUp(dir, { compilerOptions }).setUp;
  expect(read(dir)).toEqual(tree);
  expect(setUpProject(dir, { compilerOptions })).toEqual(plan);

  const after = read(dir);
  expect(plan.created).toEqual([
    'tsconfig.json',
    'package.json',
    'vitest.config.mts',
    'Test/Js/storefront.test.ts',
  ]);
  expect(after['.gitignore']).toBe('vendor\r\n.idea\r\nnode_modules/\r\n');
  expect(JSON.parse(after['tsconfig.json']!)).toMatchObject({
    compilerOptions,
    include: ['src', 'Test/Js', 'requirejs-config.ts'],
  });
  expect(setUpProject(dir, { compilerOptions })).toMatchObject({ created: [], amended: [] });
  expect(read(dir)).toEqual(after);
});

test('adds options to its own tsconfig.json, but changes none', () => {
  const dir = folderWith();
  setUpProject(dir);
  expect(setUpProject(dir, { compilerOptions }).amended).toEqual(['tsconfig.json']);
  expect(JSON.parse(read(dir)['tsconfig.json']!).compilerOptions).toMatchObject({
    strict: true,
    allowJs: true,
  });
});

test('leaves a tsconfig.json with comments alone, and says what it lacks', () => {
  const tree = { 'tsconfig.json': '// Ours\n{ "include": ["requirejs-config.ts"] }' };
  const dir = folderWith(tree);
  expect(setUpProject(dir, { compilerOptions }).notes.join()).toContain('"allowJs":true');
  expect(read(dir)).toMatchObject(tree);
});

test("puts its settings beside another build's tsconfig.json", () => {
  const dir = folderWith({ 'tsconfig.json': '{}' });
  expect(setUpProject(dir).tsconfig).toBe('tsconfig.magemix.json');
  expect(read(dir)['tsconfig.json']).toBe('{}');
  expect(JSON.parse(read(dir)['package.json']!).scripts.typecheck).toBe('tsc -p tsconfig.magemix.json');
});

test.each<[Tree, string, string]>([
  [{ 'bin/magento': '' }, 'app/code/A/B', ''],
  [{ 'bin/magento': '', 'app/code/A/B/.git/HEAD': '' }, 'app/code/A/B', ''],
  [{ 'bin/magento': '', 'app/code/A/B/package.json': INSTALLED }, 'app/code/A/B', 'app/code/A/B'],
  [{ 'bin/magento': '' }, 'packages/b', 'packages/b'],
  [{ 'bin/magento': '', 'package.json': INSTALLED }, 'packages/b', ''],
  [{ '.git/HEAD': '', 'package.json': INSTALLED }, 'src/b', ''],
  [{ '.git/HEAD': '', 'package.json': INSTALLED, 'b/.git/HEAD': '' }, 'b', 'b'],
  [{ '.git/HEAD': '', 'package.json': INSTALLED, 'requirejs-config.ts': '' }, 'b', 'b'],
  [{ 'package.json': INSTALLED }, 'b', 'b'],
])('in %j, %s installs in "%s"', (tree, project, root) => {
  const dir = folderWith(tree);
  expect(setUpProject(path.join(dir, project)).installRoot).toBe(path.join(dir, root));
  const made = Object.keys(read(dir));
  expect(made).toContain(path.join(root, 'package.json'));
  expect(made.includes(`${project}/package.json`)).toBe(root === project);
});
