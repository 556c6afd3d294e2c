import { GENERATED_MARK, MINIFIED_MARK } from '../shared/output-file.ts';
import type { Disk } from './disk.ts';
import { readJournals } from './journal.ts';
import { parseManifest, type Manifest } from './manifest.ts';
import { MANIFEST } from './paths.ts';

/** What earlier builds wrote. */
export interface Ownership {
  manifest: Manifest | undefined;
  /** A file is generated if it has one of the hashes listed for its path. */
  hashes: Map<string, string[]>;
}

export function ownershipReader(disk: Disk): () => Ownership {
  let parsed: { bytes: Buffer; manifest: Manifest } | undefined;

  function readManifest(): Manifest | undefined {
    const bytes = disk.read(MANIFEST);
    if (!bytes) return undefined;
    if (!parsed?.bytes.equals(bytes)) {
      parsed = { bytes, manifest: parseManifest(bytes.toString(), disk.locate(MANIFEST)) };
    }
    return parsed.manifest;
  }

  return () => {
    // Journals first: a running build drops its journal only after it has replaced the manifest.
    const journal = readJournals(disk);
    const manifest = readManifest();
    const hashes = new Map<string, string[]>();
    for (const [path, hash] of manifest ?? findMarked(disk, 'view')) hashes.set(path, [hash]);
    for (const [path, hash] of journal) hashes.set(path, [...(hashes.get(path) ?? []), hash]);
    return { manifest, hashes };
  };
}

/** Whether `path` is a script that says it is generated, or the source map of one. */
export function isMarked(disk: Disk, path: string): boolean {
  const script = path.replace(/\.map$/, '');
  const start = script.endsWith('.js') && disk.read(script)?.toString('utf8', 0, GENERATED_MARK.length);
  return !!start && (start === GENERATED_MARK || start.startsWith(MINIFIED_MARK));
}

function* findMarked(disk: Disk, folder: string): Generator<[path: string, hash: string]> {
  for (const entry of disk.list(folder)) {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory() && entry.name !== 'node_modules') yield* findMarked(disk, path);
    const hash = entry.isFile() && isMarked(disk, path) && disk.hash(path);
    if (hash) yield [path, hash];
  }
}
