import { execFileSync } from 'node:child_process';
import { globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { REPOSITORY } from './support/project.ts';

test('the declarations in dist/lib are those that TypeScript loads for the exports, and none is missing', () => {
  const { exports } = JSON.parse(readFileSync(path.join(REPOSITORY, 'package.json'), 'utf8'));
  const entries = Object.values<any>(exports).flatMap(({ types }) => types ?? []);
  const flags = ['--ignoreConfig', '--listFilesOnly', '--module', 'nodenext'];
  const listed = execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags, ...entries], {
    cwd: REPOSITORY,
    encoding: 'utf8',
  });
  const loaded = listed
    .split(/\r?\n/)
    .map((file) => path.relative(REPOSITORY, path.resolve(REPOSITORY, file)));
  const shipped = globSync('dist/lib/**/*.d.ts', { cwd: REPOSITORY });
  expect(shipped.toSorted()).toEqual(loaded.filter((file) => file.startsWith('dist')).toSorted());

  const imported = shipped.flatMap((file) => {
    const ids = readFileSync(path.join(REPOSITORY, file), 'utf8').matchAll(
      /(?:^(?:import|export) .*from |^import |import\()['"](\..*?)\.[jt]s['"]/gm,
    );
    return Array.from(ids, ([, id]) => path.join(file, '..', `${id}.d.ts`));
  });
  expect(imported.length).toBeGreaterThan(100);
  expect(imported.filter((file) => !shipped.includes(file))).toEqual([]);
});
