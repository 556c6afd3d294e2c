import { lstatSync, readFileSync } from 'node:fs';
import { writeAtomically } from '../shared/atomic-write.ts';
import { BuildError } from '../shared/errors.ts';
import { GENERATED_MARK } from '../shared/output-file.ts';
import { decode } from '../shared/text-file.ts';

/** Replaces a generated file in one step. The result is false if it had this text already. */
export function writeGenerated(file: string, text: string): boolean {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  const before = stats?.isFile() ? decode(readFileSync(file)) : undefined;
  if (stats && !before?.startsWith(GENERATED_MARK)) {
    const message = 'This was not written by magemix, so it was left as it is.';
    throw new BuildError({ file, message, fix: 'Rename it, and run the command again.' });
  }
  if (before?.replaceAll('\r\n', '\n') === text) return false;
  writeAtomically(file, text);
  return true;
}
