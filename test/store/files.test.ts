import path from 'node:path';
import { expect, test } from 'vitest';
import { Files } from '../../build/store/files/disk.ts';
import { makeProject, writeFiles } from '../support/project.ts';

test('a mounted folder is listed though nothing is above it on the disk', () => {
  const root = makeProject({ 'copy/a.js': '' });
  const folder = path.join(root, 'vendor/acme/page');
  expect(new Files([[folder, path.join(root, 'copy')]]).list(folder)).toEqual([path.join(folder, 'a.js')]);
});

test('a rebuild lists a module whose parent folder was missing before', () => {
  const root = makeProject({});
  const folder = path.join(root, 'Acme/Page');
  const files = new Files();
  expect(files.list(folder)).toEqual([]);
  writeFiles(folder, { 'a.js': '' });
  expect(files.with(folder, new Map()).list(folder)).toEqual([path.join(folder, 'a.js')]);
});
