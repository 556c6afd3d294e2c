import fs from 'node:fs/promises';
import { codeOf, CredentialsError } from './error.ts';
import { seal, unseal, type Entries } from './format.ts';
import { replaceFile } from './replace-file.ts';

/** Rejects if there is no such file. */
export async function readSealed(file: string): Promise<Buffer> {
  try {
    return await fs.readFile(file);
  } catch (error) {
    const fault =
      codeOf(error) === 'ENOENT'
        ? 'does not exist. "magemix credentials set" makes it.'
        : `cannot be read (${codeOf(error)}). It must be a file that this user can read.`;
    throw new CredentialsError(`${file} ${fault}`, { cause: error });
  }
}

export async function readEntries(file: string, key: Buffer): Promise<Entries> {
  return unseal(await readSealed(file), key, file);
}

/** For a file that is about to be written, and need not exist yet. */
export async function readEntriesOrNone(file: string, key: Buffer): Promise<Entries> {
  try {
    return await readEntries(file, key);
  } catch (error) {
    if (codeOf((error as Error).cause) === 'ENOENT') return new Map();
    throw error;
  }
}

/** Lets `change` edit the entries, and writes them back. It may be called more than once. */
export function changeEntries(file: string, key: Buffer, change: (entries: Entries) => void): Promise<void> {
  return replaceFile(file, async () => {
    const entries = await readEntriesOrNone(file, key);
    change(entries);
    return seal(entries, key);
  });
}

/** Also succeeds on a file that is under `newKey` already, so that an interrupted run can be repeated. */
export async function rotateKey(file: string, key: Buffer, newKey: Buffer): Promise<void> {
  const read = (): Promise<Entries> => readEntries(file, newKey).catch(() => readEntries(file, key));
  // First, so that a mistyped path leaves no folder behind.
  await read();
  await replaceFile(file, async () => seal(await read(), newKey));
}
