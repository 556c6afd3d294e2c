import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { replaceByDraft, writeAtomically } from '../../build/shared/atomic-write.ts';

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
