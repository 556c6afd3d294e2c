import type { Disk } from './disk.ts';
import type { Ownership } from './ownership.ts';
import { foldersOf } from './paths.ts';

export interface Stale {
  /** Generated files that are no longer wanted, with their hashes. */
  files: Map<string, string>;
  /** Unwanted paths whose folders may end up empty. After a kill, the file itself can be gone already. */
  vacated: string[];
}

export function findStale(disk: Disk, { hashes }: Ownership, wanted: Set<string>): Stale {
  const stale: Stale = { files: new Map(), vacated: [] };
  for (const [path, known] of hashes) {
    if (wanted.has(path) || crossesForeignLink(disk, path, wanted)) continue;
    stale.vacated.push(path);
    const hash = disk.hash(path);
    if (hash && known.includes(hash)) stale.files.set(path, hash);
  }
  return stale;
}

/** Anyone can edit a manifest, so its paths may follow a link only where the build itself writes through it. */
function crossesForeignLink(disk: Disk, path: string, wanted: Set<string>): boolean {
  return foldersOf(path).some(
    (folder) =>
      disk.stat(folder)?.isSymbolicLink() && ![...wanted].some((other) => other.startsWith(`${folder}/`)),
  );
}
