import fs from 'node:fs';
import type { Disk } from './disk.ts';
import { isModulePath, STAGING_PREFIX } from './paths.ts';

/**
 * The old and new hashes of the files that a build is about to touch. If it is killed before it has
 * replaced the manifest, this is how the next build knows both versions for generated ones.
 */
export type Journal = [path: string, hash: string][];

export function writeJournal(staging: string, journal: Journal): void {
  fs.writeFileSync(`${staging}/journal`, JSON.stringify(journal));
}

/** The entries of every build that has not finished. */
export function readJournals(disk: Disk): Journal {
  return disk.list('').flatMap(({ name }) => {
    const bytes = name.startsWith(STAGING_PREFIX) && disk.read(`${name}/journal`);
    return bytes ? parseJournal(bytes.toString()) : [];
  });
}

function parseJournal(text: string): Journal {
  try {
    return (JSON.parse(text) as Journal).filter(([path]) => typeof path === 'string' && isModulePath(path));
  } catch {
    // A build that could not finish its journal had not touched the module yet.
    return [];
  }
}
