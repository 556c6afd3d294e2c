import fs from 'node:fs';
import { GENERATED_MARK, MINIFIED_MARK } from '../shared/output-file.ts';
import type { Disk } from './disk.ts';
import { parseManifest, type Manifest } from './manifest.ts';
import { foldersOf, isLoaderConfig, isModulePath, MANIFEST, STAGING_PREFIX } from './paths.ts';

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
    for (const [path, hash] of manifest ?? findAllMarked(disk)) hashes.set(path, [hash]);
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

/** A module's scripts are in `view`. A theme's are in `web`, in folders named for modules, and at its top. */
function* findAllMarked(disk: Disk): Generator<[path: string, hash: string]> {
  for (const { name } of disk.list('')) {
    if (/^(view|web|[A-Z][A-Za-z\d]*_\w+)$/.test(name) && !disk.stat(`${name}/${MANIFEST}`))
      yield* findMarked(disk, name);
    const hash = isLoaderConfig(name) && isMarked(disk, name) && disk.hash(name);
    if (hash) yield [name, hash];
  }
}

function* findMarked(disk: Disk, folder: string): Generator<[path: string, hash: string]> {
  for (const entry of disk.list(folder)) {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory() && entry.name !== 'node_modules') yield* findMarked(disk, path);
    const hash = entry.isFile() && isMarked(disk, path) && disk.hash(path);
    if (hash) yield [path, hash];
  }
}

/**
 * The old and new hashes of the files that a build is about to touch. If it is killed before it has
 * replaced the manifest, this is how the next build knows both versions for generated ones.
 */
export type Journal = [path: string, hash: string][];

export function writeJournal(staging: string, journal: Journal): void {
  fs.writeFileSync(`${staging}/journal`, JSON.stringify(journal));
}

/** The entries of every build that has not finished. */
function readJournals(disk: Disk): Journal {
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
