import { listSync } from 'tar';
import { expect, test } from 'vitest';
import { findInstallation, specFor } from '../../build/init/installation.ts';
import { Scaffold } from '../../build/init/scaffold.ts';
import { folderWith } from '../output/folder.ts';

const VENDORED = 'file:magemix-1.2.3.tgz';

function installedAs(requested?: string, resolved?: string) {
  const host = folderWith({
    'package.json': JSON.stringify({ dependencies: { magemix: requested } }),
    'node_modules/.package-lock.json': JSON.stringify({ packages: { 'node_modules/magemix': { resolved } } }),
    'node_modules/magemix/package.json': '{ "name": "magemix", "version": "1.2.3" }',
    'node_modules/magemix/dist/index.js': 'x'.repeat(100_000),
    'node_modules/magemix/node_modules/other/index.js': '',
  });
  const scaffold = new Scaffold(folderWith());
  return {
    scaffold,
    spec: specFor(findInstallation(`${host}/node_modules/magemix/dist/index.js`), scaffold),
  };
}

test.each([
  [
    'git+ssh://git@example.com/m.git',
    'git+ssh://git@example.com/m.git#abc',
    'git+ssh://git@example.com/m.git#abc',
  ],
  ['github:acme/magemix', undefined, 'github:acme/magemix'],
  ['https://example.com/m.tgz', 'https://example.com/m.tgz', 'https://example.com/m.tgz'],
  ['^1.0.0', 'https://example.com/magemix-1.2.3.tgz', '^1.2.3'],
  ['file:../m.tgz', 'file:../m.tgz', VENDORED],
  ['git+https://me:token@example.com/m.git', undefined, VENDORED],
  [undefined, undefined, VENDORED],
])('installed as %s (%s), it asks for %s', (requested, resolved, expected) => {
  expect(installedAs(requested, resolved).spec).toBe(expected);
});

test('packs its own files, without its dependencies', () => {
  const { scaffold } = installedAs();
  const [tarball] = scaffold.write().created;
  const paths: string[] = [];
  listSync({ file: `${scaffold.root}/${tarball}`, onEntry: (entry) => paths.push(entry.path) });
  expect(paths.sort()).toEqual(['package/dist/', 'package/dist/index.js', 'package/package.json']);
});
