import fs from 'node:fs';
import { resolve } from 'node:path';
import { BuildError, UsageError } from '../shared/errors.ts';
import type { Output, OutputFile } from '../shared/output-file.ts';
import { applyPlan } from './apply.ts';
import { Disk, hashOf } from './disk.ts';
import { ownershipReader } from './ownership.ts';
import { isModulePath } from './paths.ts';
import { planCommit, type HashedFile } from './plan.ts';

/** The module in `dir`, which need not exist yet. Keep it between builds: it remembers what it has hashed. */
export function openOutput(dir: string): Output {
  const disk = new Disk(resolve(dir));
  if (fs.existsSync(disk.root) && !disk.isFolder('')) {
    throw new UsageError(`Cannot build into ${disk.root}: it is a file, not a folder.`);
  }
  const readOwnership = ownershipReader(disk);
  let previous = new Map<string, HashedFile>();

  return {
    handWritten(path) {
      for (;;) {
        const bytes = disk.read(path);
        if (!bytes) return undefined;
        const generated = readOwnership().hashes.get(path)?.includes(hashOf(bytes));
        if (generated) return undefined;
        // Another build may have replaced the file and the manifest between the two reads.
        if (disk.read(path)?.equals(bytes)) return bytes;
      }
    },

    commit(files) {
      previous = hashFiles(files, previous);
      const hashed = [...previous.values()];
      const { writes, evictions, removals } = applyPlan(disk, () =>
        planCommit(disk, readOwnership(), hashed),
      );
      return { written: writes.map(({ path }) => path).sort(), removed: [...evictions, ...removals].sort() };
    },
  };
}

/** Tells whether a file of the module in `dir` is exactly what an earlier build wrote there. */
export function generatedIn(dir: string): (path: string, bytes: Buffer) => boolean {
  const { hashes } = ownershipReader(new Disk(resolve(dir)))();
  return (path, bytes) => hashes.get(path)?.includes(hashOf(bytes)) ?? false;
}

function hashFiles(files: OutputFile[], previous: Map<string, HashedFile>): Map<string, HashedFile> {
  const hashed = new Map<string, HashedFile>();
  for (const { path, content, amended = false } of files) {
    const before = previous.get(path);
    if (!before && !isModulePath(path)) {
      throw new BuildError({ message: `${JSON.stringify(path)} cannot be a file of the module.` });
    }
    if (hashed.has(path)) {
      throw new BuildError({
        message: `Two files would be written to ${path}.`,
        fix: 'Rename the source of one.',
      });
    }
    // A buffer can change and still be the same object.
    const unchanged = typeof content === 'string' && before?.content === content;
    hashed.set(path, { path, content, amended, hash: unchanged ? before.hash : hashOf(content) });
  }
  return hashed;
}
