import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encodingWarnings } from '../../build/shared/text-file.ts';

const bytes = (...parts: (string | number)[]) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : Buffer.of(part))));

test.each([
  ['Windows-1252', bytes('It', 0x92, 's 50 ', 0x80, ' caf', 0xe9), 'It’s 50 € café', 1],
  ['UTF-8 with a stray byte', bytes('\ufeffПривет é\nIt', 0x92, 's'), 'Привет é\nIt’s', 2],
  ['UTF-8', bytes('\ufeff50 €'), '50 €', undefined],
  ['UTF-16 without a mark', Buffer.from('50 €', 'utf16le'), '50 €', undefined],
  ['big-endian UTF-16 without a mark', Buffer.from('50 €', 'utf16le').swap16(), '50 €', undefined],
])('%s is decoded, with a warning if that is a guess', (_, file, text, line) => {
  expect(decode(file)).toBe(text);
  expect(encodingWarnings('a.html', file).map((each) => each.line)).toEqual(line ? [line] : []);
});

test('any text comes back from each encoding that has a mark', async () => {
  await fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) => {
      const marked = `\ufeff${text}`;
      const files = [
        Buffer.from(marked),
        Buffer.from(marked, 'utf16le'),
        Buffer.from(marked, 'utf16le').swap16(),
      ];
      expect(files.map(decode)).toEqual([text, text, text]);
    }),
    { seed: 1 },
  );
});
