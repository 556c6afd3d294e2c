import { chmodSync, chownSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { writeRewrite } from '../../build/fix/index.ts';
import { decode } from '../../build/shared/text-file.ts';
import { makeFolder } from '../support/folders.ts';
import { NEEDS_ROOT } from '../support/users.ts';

function rewriteOf(bytes: Buffer, added = 'new\n') {
  const file = path.join(makeFolder('magemix-rewrite-'), 'a é.js');
  writeFileSync(file, bytes);
  return { file, before: decode(bytes), after: added + decode(bytes) };
}
const latin1 = (text: string) => Buffer.from(text, 'latin1');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.for([
  ['a BOM', Buffer.from('\ufeffé\n'), Buffer.from('\ufeffnew\né\n')],
  ['CRLF', Buffer.from('a\r\nb'), Buffer.from('new\r\na\r\nb')],
  ['mixed line ends', Buffer.from('a\r\nb\n'), Buffer.from('new\na\r\nb\n')],
  ['Windows-1252', latin1('\xe9\x80\x81\n'), latin1('new\n\xe9\x80\x81\n')],
  ['a stray byte in UTF-8', latin1('\xc3\xa9\xc3\xa9 \xa0\n'), latin1('new\n\xc3\xa9\xc3\xa9 \xa0\n')],
  ['UTF-16', utf16('\ufeffé\n'), utf16('\ufeffnew\né\n')],
  ['UTF-16BE without a BOM', utf16('ab\n').swap16(), utf16('new\nab\n').swap16()],
] as const)('keeps %s', ([, before, after]) => {
  const rewrite = rewriteOf(before);
  expect(writeRewrite(rewrite, false)).toBeUndefined();
  expect(readFileSync(rewrite.file)).toEqual(after);
});

test.for([
  ['the new text', latin1('\xe9\n'), '→'],
  ['a character that the file has in two encodings', latin1('\xc3\xa9\xc3\xa9 \xe9\n'), 'a'],
] as const)('refuses to lose %s', ([, bytes, added]) => {
  const rewrite = rewriteOf(bytes, added);
  expect(writeRewrite(rewrite, false)?.reason).toContain('encoding');
  expect(readFileSync(rewrite.file)).toEqual(bytes);
});

test('leaves a file that has changed meanwhile, or is read-only', () => {
  const rewrite = rewriteOf(Buffer.from('a'));
  chmodSync(rewrite.file, 0o444);
  expect(writeRewrite(rewrite, false)?.reason).toBe('it is read-only');
  chmodSync(rewrite.file, 0o644);
  writeFileSync(rewrite.file, 'b');
  expect(writeRewrite(rewrite, false)?.reason).toContain('has changed');
  expect(readFileSync(rewrite.file, 'utf8')).toBe('b');
});

test('keeps the mode, the owner and a link', ({ skip }) => {
  skip(...NEEDS_ROOT);
  const rewrite = rewriteOf(Buffer.from('a'));
  const link = `${rewrite.file}.link`;
  symlinkSync(rewrite.file, link);
  chownSync(rewrite.file, 1234, 2345);
  chmodSync(rewrite.file, 0o750);
  writeRewrite({ ...rewrite, file: link }, false);
  expect(readFileSync(rewrite.file, 'utf8')).toBe('new\na');
  expect(statSync(rewrite.file)).toMatchObject({ uid: 1234, gid: 2345, mode: 0o100750 });
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
});
