import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { BuildError } from './errors.ts';

/** No script, template or configuration file is read past this size. */
export const MAX_TEXT_BYTES: number = 5 * 1024 * 1024;

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** Reads a text file in whichever encoding an editor may have saved it, without its byte-order mark. */
export function readText(file: string): string {
  return decode(readBytes(file));
}

export function readBytes(file: string): Buffer {
  const stats = statSync(file);
  if (!stats.isFile()) throw new BuildError({ file, message: 'This is not a file.' });
  if (stats.size > MAX_TEXT_BYTES) {
    const megabytes = (stats.size / 1024 / 1024).toFixed(1);
    throw new BuildError({ file, message: `The file is ${megabytes} MB, over the limit of 5 MB.` });
  }
  return readFileSync(file);
}

export function decode(bytes: Buffer): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

export function encodingOf(bytes: Buffer): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}
