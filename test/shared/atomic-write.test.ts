import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { replaceByDraft, writeAtomically } from '../../build/shared/atomic-write.ts';
import { NEEDS_ROOT } from '../support/users.ts';

function folder() {
  const root = fs.mkdtempSync(path.join(tmpdir(), 'magemix-atomic-'));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  return root;
}

test('makes the folders, and writes through a link', () => {
  const root = folder();
  writeAtomically(`${root}/a/real`, 'old');
  fs.symlinkSync(`${root}/a/real`, `${root}/link`);
  writeAtomically(`${root}/link`, 'new');
  expect(fs.readFileSync(`${root}/a/real`, 'utf8')).toBe('new');
  expect(fs.readdirSync(`${root}/a`)).toEqual(['real']);
});

test('a write that fails halfway leaves the old file and no draft', () => {
  const root = folder();
  fs.writeFileSync(`${root}/file`, 'old');
  const write = () => {
    fs.writeFileSync(`${root}/draft`, 'ne');
    throw new Error('The disk is full.');
  };
  expect(() => replaceByDraft(`${root}/file`, `${root}/draft`, write)).toThrow('The disk is full.');
  expect(fs.readFileSync(`${root}/file`, 'utf8')).toBe('old');
  expect(fs.readdirSync(root)).toEqual(['file']);
});

test('a link that leads nowhere yet stays a link', () => {
  const root = folder();
  fs.symlinkSync('a/real', `${root}/link`);
  writeAtomically(`${root}/link`, 'new');
  expect(fs.readFileSync(`${root}/a/real`, 'utf8')).toBe('new');
});

test('keeps the mode, and leaves another hard link as it was', () => {
  const root = folder();
  fs.writeFileSync(`${root}/file`, 'old');
  fs.chmodSync(`${root}/file`, 0o764);
  fs.linkSync(`${root}/file`, `${root}/backup`);
  writeAtomically(`${root}/file`, 'new');
  expect(fs.statSync(`${root}/file`).mode).toBe(0o100764);
  expect(fs.readFileSync(`${root}/backup`, 'utf8')).toBe('old');
});

test.for([
  ['root', 0, 0o660, false, ''],
  ['a member of its group', 1000, 0o660, false, ''],
  ['a user who may only read it', 1000, 0o640, false, 'EACCES'],
  ['a member of its group, with a hard link', 1000, 0o660, true, 'cannot be kept'],
] as const)("another user's file keeps its owner under %s", ([, uid, mode, isLinked, error], { skip }) => {
  skip(...NEEDS_ROOT);
  const root = folder();
  const file = `${root}/file`;
  fs.chmodSync(root, 0o777);
  fs.writeFileSync(file, 'longer and older');
  fs.chownSync(file, 33, 33);
  fs.chmodSync(file, mode);
  if (isLinked) fs.linkSync(file, `${folder()}/backup`);
  const program = `import { writeAtomically } from '${new URL('../../build/shared/atomic-write.ts', import.meta.url)}';
    process.setgroups([33]);
    process.setgid(${uid});
    process.setuid(${uid});
    writeAtomically(process.argv[1], 'new');`;
  const { stderr } = spawnSync(process.execPath, ['--eval', program, file], { encoding: 'utf8' });
  expect(stderr).toMatch(error || /^$/);
  expect(fs.readFileSync(file, 'utf8')).toBe(error ? 'longer and older' : 'new');
  expect(fs.statSync(file)).toMatchObject({ uid: 33, gid: 33, mode: 0o100000 + mode });
  expect(fs.readdirSync(root)).toEqual(['file']);
});

test('a write in place that fails puts the old text back', ({ skip }) => {
  skip(...NEEDS_ROOT);
  const file = `${folder()}/file`;
  fs.writeFileSync(file, 'old');
  fs.chownSync(file, 33, 33);
  const fail = (code: string) => () => {
    throw Object.assign(new Error(code), { code });
  };
  onTestFinished(() => void vi.restoreAllMocks());
  vi.spyOn(fs, 'chownSync').mockImplementation(fail('EPERM'));
  vi.spyOn(fs, 'truncateSync').mockImplementationOnce(fail('ENOSPC'));
  expect(() => writeAtomically(file, 'newer')).toThrow('ENOSPC');
  expect(fs.readFileSync(file, 'utf8')).toBe('old');
});
