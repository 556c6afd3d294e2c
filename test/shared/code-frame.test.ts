import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { frameOf } from '../../build/shared/code-frame.ts';
import { positionAt } from '../../build/shared/diagnostic.ts';
import { makeFolder } from '../support/folders.ts';

/** The frame of the range between « and ». */
function framed(marked: string) {
  const text = marked.replace(/[«»]/g, '');
  const file = path.join(makeFolder('frame-'), 'a.js');
  writeFileSync(file, text);
  const [start, end] = [marked.indexOf('«'), marked.indexOf('»') - 1].map((offset) =>
    positionAt(text, offset),
  );
  const frame = frameOf({ file, ...start, endLine: end.line, endColumn: end.column }, false, 1)!;
  return frame.split('\n').map((line) => line.trimEnd());
}

test.each([
  ['one\r\ntwo\r\na(«b»);\r\nc\r\nd', ['  2 | two', '> 3 | a(b);', '    |   ^', '  4 | c']],
  ['\ta(\t«b\tc»)', ['> 1 |     a(    b    c)', '    |           ^^^^^^']],
  ['日本語😀 «名前»', ['> 1 | 日本語😀 名前', '    |          ^^^^']],
  ['e\u0301\u001b«b»', ['> 1 | e\u0301\ufffdb', '    |   ^']],
  ['a(«b,\ncd»);', ['> 1 | a(b,', '    |   ^^', '> 2 | cd);', '    | ^^']],
  ['a(«bc\n2\n3\n4»\n5', ['> 1 | a(bc', '    |   ^^', '  2 | 2']],
  ['a«»', ['> 1 | a', '    |  ^']],
])('underlines %j', (marked, lines) => {
  expect(framed(marked)).toEqual(lines);
});

test('shows the part of a minified line that has the range', () => {
  expect(framed(`${'a'.repeat(9000)}«spoon»${'b'.repeat(9000)}`)).toEqual([
    `> 1 | …${'a'.repeat(40)}spoon${'b'.repeat(155)}…`,
    `    |  ${' '.repeat(40)}^^^^^`,
  ]);
  expect(framed(`«${'a'.repeat(9000)}»`)[1]).toBe(`    | ${'^'.repeat(201)}`);
});
