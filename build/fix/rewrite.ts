import { accessSync, constants, statSync } from 'node:fs';
import path from 'node:path';
import { isForbidden, writeAtomically } from '../shared/atomic-write.ts';
import { isBuildError, isFileError, unless } from '../shared/errors.ts';
import { realPath } from '../shared/paths.ts';
import { decode, encodeLike, readBytes } from '../shared/text-file.ts';

/** New text for a file. Both texts are as a store reads them, without a byte-order mark. */
export interface Rewrite {
  /** An absolute path. */
  file: string;
  before: string;
  after: string;
}

/** Why a file is left alone, in words that follow a colon: "it is read-only". */
export interface Refusal {
  reason: string;
}

/** Writes the new text with the file's own encoding, byte-order mark, line ends, mode and owner, or says why not. */
export function writeRewrite(rewrite: Rewrite, isDryRun: boolean): Refusal | undefined {
  const bytes = toBytes(rewrite);
  if ('reason' in bytes) return bytes;
  // The write replaces the file, so the system would not refuse it.
  if (!(statSync(rewrite.file).mode & 0o222)) return { reason: 'it is read-only' };
  try {
    if (isDryRun) accessSync(path.dirname(realPath(rewrite.file)), constants.W_OK);
    else writeAtomically(rewrite.file, bytes.after);
    return undefined;
  } catch (error) {
    if (!isForbidden(error) && (error as NodeJS.ErrnoException).code !== 'EROFS') throw error;
    return { reason: 'this user may not write to it or its folder, or cannot keep its owner' };
  }
}

/** The bytes that the file has now, and those that it is to have. */
export function toBytes({ file, before, after }: Rewrite): { before: Buffer; after: Buffer } | Refusal {
  const old = unless([isFileError, isBuildError], () => readBytes(file));
  if (!old || decode(old) !== before) return { reason: 'it has changed since it was read' };
  const lineEnds = new Set(before.match(/\r\n?|\n/g));
  const bytes = encodeLike(old, lineEnds.size === 1 ? after.replace(/\r\n?|\n/g, [...lineEnds][0]!) : after);
  return bytes ? { before: old, after: bytes } : { reason: 'its encoding cannot hold the new text' };
}
