import type { Stats } from 'node:fs';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { BuildError } from '../shared/errors.ts';
import type { OutputFile } from '../shared/output-file.ts';
import { fileInTheWay, wrongKind } from './conflicts.ts';
import { hashOf, type Disk } from './disk.ts';
import type { Manifest } from './manifest.ts';
import { findStale, isMarked, type Journal, type Ownership } from './ownership.ts';
import { foldersOf, isLoaderConfig } from './paths.ts';

export interface HashedFile extends OutputFile {
  hash: string;
}

export interface Write extends OutputFile {
  /** Whether a file is there that a rollback has to bring back. */
  replaces: boolean;
}

/** The steps from what is on the disk to what a build wants, in the order in which they are taken. */
export interface Plan {
  /** Stale files that occupy a name which a new file needs. */
  evictions: string[];
  writes: Write[];
  removals: string[];
  /** Absent if the one on the disk is right. */
  manifest: Manifest | undefined;
  vacated: string[];
  journal: Journal;
}

/** Changes nothing. Throws a `BuildError` that names every file in the way. */
export function planCommit(disk: Disk, ownership: Ownership, files: HashedFile[]): Plan {
  const stale = findStale(disk, ownership, new Set(files.map(({ path }) => path)));
  const staleByFoldedName = new Map([...stale.files.keys()].map((path) => [fold(path), path]));
  const journal: Journal = [...stale.files];
  const manifest: Manifest = new Map();
  const evictions = new Set<string>();
  const writes: Write[] = [];
  const problems = new Map<string, Diagnostic>();

  function create(file: HashedFile): void {
    writes.push({ ...file, replaces: false });
    if (file.amended) return;
    manifest.set(file.path, file.hash);
    journal.push([file.path, file.hash]);
  }

  function clearFolders(path: string): void {
    for (const folder of foldersOf(path)) {
      if (disk.isFolder(folder)) return;
      if (stale.files.has(folder)) evictions.add(folder);
      else if (disk.stat(folder)) problems.set(folder, wrongKind(disk, folder, 'folder'));
    }
  }

  function replaceFolder(file: HashedFile): void {
    const inside = filesBelow(disk, file.path);
    if (inside.every((path) => stale.files.has(path))) {
      for (const path of inside) evictions.add(path);
      create(file);
    } else problems.set(file.path, wrongKind(disk, file.path, 'file'));
  }

  function replaceFile(file: HashedFile, stats: Stats): void {
    const { path, hash } = file;
    const known = ownership.hashes.get(path);
    const current = disk.hash(path, stats);
    if (current === hash) {
      if (known || isMarked(disk, path)) manifest.set(path, hash);
    } else if (current && known?.includes(current)) {
      writes.push({ ...file, replaces: true });
      manifest.set(path, hash);
      journal.push([path, current], [path, hash]);
    } else if (!stats.isSymbolicLink() || !linksToSame(disk, file)) {
      problems.set(path, fileInTheWay(disk, path, known !== undefined));
    }
  }

  for (const file of files) {
    const stats = disk.stat(file.path);
    const twin = staleByFoldedName.size > 0 ? staleByFoldedName.get(fold(file.path)) : undefined;
    if (!stats) {
      clearFolders(file.path);
      create(file);
    } else if (stats.isDirectory()) {
      replaceFolder(file);
    } else if (file.amended) {
      if (!disk.read(file.path)?.equals(Buffer.from(file.content))) writes.push({ ...file, replaces: true });
    } else if (twin && disk.stat(twin)?.ino === stats.ino) {
      // On a disk that ignores case, the stale name and the new one are a single file.
      evictions.add(twin);
      create(file);
    } else {
      replaceFile(file, stats);
    }
  }
  if (problems.size > 0) throw new BuildError(...problems.values());

  return {
    evictions: [...evictions],
    writes: writes.sort((a, b) => rank(a) - rank(b)),
    removals: [...stale.files.keys()]
      .filter((path) => !evictions.has(path))
      .sort((a, b) => Number(isLoaderConfig(b)) - Number(isLoaderConfig(a))),
    manifest: isSame(manifest, ownership.manifest) ? undefined : manifest,
    vacated: stale.vacated,
    journal,
  };
}

/** A file arrives before whatever may name it. Magento fails on a module that is registered but incomplete. */
function rank({ path, replaces }: Write): number {
  if (path === 'registration.php') return 3;
  if (isLoaderConfig(path)) return 2;
  return replaces ? 1 : 0;
}

function fold(path: string): string {
  return path.normalize().toLowerCase();
}

function linksToSame(disk: Disk, { path, hash }: HashedFile): boolean {
  const bytes = disk.read(path);
  return bytes !== undefined && hashOf(bytes) === hash;
}

/** An empty folder is listed as if it were a file, since no build made it. */
function filesBelow(disk: Disk, folder: string): string[] {
  const entries = disk.list(folder);
  if (entries.length === 0) return [folder];
  return entries.flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? filesBelow(disk, path) : [path];
  });
}

function isSame(a: Manifest, b: Manifest | undefined): boolean {
  if (a.size !== b?.size) return false;
  for (const [path, hash] of a) if (b.get(path) !== hash) return false;
  return true;
}
