import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { remember } from './collections.ts';
import { positionAt, type Diagnostic, type DiagnosticWith } from './diagnostic.ts';
import { BuildError, isBuildError, isFileError, isSyntaxError, unless } from './errors.ts';

/** No script, template or configuration file is read past this size. */
export const MAX_TEXT_BYTES: number = 5 * 1024 * 1024;

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** One character of UTF-8 that is not ASCII, or else one byte that is not, in text that was read as Latin-1. */
const NOT_ASCII = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;

/** Text that is read in the place of a file. Only a process that builds a project once, for an editor, fills it. */
export const UNSAVED: Map<string, string> = new Map();

/** Reads a text file in whichever encoding an editor may have saved it, without its byte-order mark. */
export function readText(file: string, warnings?: Diagnostic[]): string {
  const bytes = readBytes(file);
  warnings?.push(...encodingWarnings(file, bytes));
  return decode(bytes);
}

export function readBytes(file: string): Buffer {
  if (UNSAVED.has(file)) return Buffer.from(UNSAVED.get(file)!);
  const stats = statSync(file);
  if (!stats.isFile()) throw new BuildError({ file, message: 'This is not a file.' });
  refuseOversized(file, stats.size);
  return readFileSync(file);
}

export function refuseOversized(file: string, bytes: number): void {
  if (bytes <= MAX_TEXT_BYTES) return;
  const [size, limit] = [bytes, MAX_TEXT_BYTES].map((each) => each.toLocaleString('en'));
  throw new BuildError({
    file,
    message: `The file has ${size} bytes, over the limit of 5 MB (${limit} bytes).`,
  });
}

export function decode(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  if (encoding !== 'windows-1252') return new TextDecoder(encoding).decode(bytes);

  // Unless it streams, Node decodes Windows-1252 as Latin-1, which has no "€".
  const legacy = (part: Buffer): string => new TextDecoder(encoding).decode(part, { stream: true });
  if (!isMostlyUtf8(bytes)) return legacy(bytes);
  const text = bytes.toString('latin1').replace(NOT_ASCII, (found, character) => {
    const part = Buffer.from(found, 'latin1');
    return character ? part.toString() : legacy(part);
  });
  return text.replace(/^\ufeff/, '');
}

/** `text` in the encoding of `old`, with its byte-order mark. Nothing if a character of either would be lost. */
export function encodeLike(old: Buffer, text: string): Buffer | undefined {
  const encoding = encodingOf(old);
  const mark = /^(efbbbf|fffe|feff)/.test(old.toString('hex', 0, 3)) ? '\ufeff' : '';
  const encode = (each: string): Buffer => {
    if (encoding === 'windows-1252') return encodeLegacy(old, mark + each);
    const bytes = Buffer.from(mark + each, encoding === 'utf-8' ? 'utf8' : 'utf16le');
    return encoding === 'utf-16be' ? bytes.swap16() : bytes;
  };
  const bytes = encode(text);
  return encode(decode(old)).equals(old) && decode(bytes) === text ? bytes : undefined;
}

/** A character that `old` has in UTF-8 stays so, as a file may mix the two. */
function encodeLegacy(old: Buffer, text: string): Buffer {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const table = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  const spellings = new Map<string, string>();
  const spell = (character: string): string =>
    old.includes(character)
      ? Buffer.from(character).toString('latin1')
      : String.fromCharCode(Math.max(0, table.indexOf(character)));
  const spelled = text.replace(/\P{ASCII}/gu, (each) => remember(spellings, each, () => spell(each)));
  return Buffer.from(spelled, 'latin1');
}

/** Without a byte-order mark, UTF-16 shows in the zero bytes of its first two characters. */
export function encodingOf(bytes: Buffer): Encoding {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe|(?!00)..00..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00(?!00)..00)/.test(start)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** Nothing in a file tells one code page from another, so Windows-1252 is only a guess. */
export function encodingWarnings(
  file: string,
  bytes: Buffer,
): DiagnosticWith<'severity' | 'file' | 'line' | 'fix'>[] {
  if (encodingOf(bytes) !== 'windows-1252') return [];
  const text = bytes.toString();
  const { line } = positionAt(text, text.indexOf('\ufffd'));
  const message = 'This file is not UTF-8, so it was read as Windows-1252. Some characters may be wrong.';
  return [{ severity: 'warning', file, line, message, fix: 'Save it as UTF-8.' }];
}

/** A few bytes that were pasted into a UTF-8 file must not spoil the rest of it. */
function isMostlyUtf8(bytes: Buffer): boolean {
  let balance = 0;
  for (const [, character] of bytes.toString('latin1').matchAll(NOT_ASCII)) balance += character ? 1 : -1;
  return balance >= 0;
}

/** For a file that is another tool's to complain about, such as a package.json. */
export function readJsonIfSound(file: string): any {
  return unless([isFileError, isBuildError, isSyntaxError], () => JSON.parse(readText(file)));
}
