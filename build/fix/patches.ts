import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parsePatch, type StructuredPatch } from 'diff';
import { writeAtomically } from '../shared/atomic-write.ts';
import { compare } from '../shared/collections.ts';
import { UsageError } from '../shared/errors.ts';
import { isFolder, statsOf } from '../shared/paths.ts';
import { packageOf } from '../store/files/index.ts';
import type { Store } from '../store/model.ts';
import { combine, diffOf, withPatch } from './diff.ts';
import { toBytes, type Refusal, type Rewrite } from './rewrite.ts';

export interface Patch {
  /** As `vendor/name`. */
  package: string;
  /** An absolute path. */
  file: string;
  /** False for one that was in the folder already. */
  isNew: boolean;
}

export interface Patched {
  /** All that the folder has for the packages of the rewrites, in the order in which they apply. */
  patches: Patch[];
  /** The files whose change is in no patch. */
  refused: Map<string, Refusal>;
}

/**
 * Writes one patch for each package, as `VENDOR--NAME-1.patch`, for `patch -p1` in the package's folder. A patch that
 * is there already is never changed. The next one gets the next number, applies after it, and holds only what it lacks.
 *
 * @param rewrites Of files that `homeOf` says are in vendor.
 */
export function writePatches(store: Store, rewrites: Rewrite[], folder: string, isDryRun: boolean): Patched {
  refuseAsPatchFolder(folder);
  const { patches, refused }: Patched = { patches: [], refused: new Map() };
  const packaged = rewrites
    .map((rewrite) => ({ ...rewrite, ...packageOf(store, rewrite.file)! }))
    .sort((a, b) => compare(a.name, b.name) || compare(a.path, b.path));

  for (const [name, own] of Map.groupBy(packaged, (each) => each.name)) {
    // No vendor's name has two hyphens in a row, so no two packages share a prefix.
    const prefix = path.resolve(folder, `${name.replace('/', '--')}-`);
    const numbers = numbersAfter(prefix);
    const files = numbers.map((number) => `${prefix}${number}.patch`);
    const earlier = files.flatMap(readPatch);
    let text = '';
    for (const rewrite of own) {
      const diff = diffAfter(earlier, rewrite.path, rewrite);
      if (typeof diff !== 'string') refused.set(rewrite.file, diff);
      else if (diff) {
        text += diff;
        // Links may lead to this file by a second path.
        earlier.push(...parsePatch(diff));
      }
    }
    patches.push(...files.map((file) => ({ package: name, file, isNew: false })));
    if (!text) continue;
    const file = `${prefix}${(numbers.at(-1) ?? 0) + 1}.patch`;
    if (!isDryRun) writeAtomically(file, Buffer.from(text, 'latin1'));
    patches.push({ package: name, file, isNew: true });
  }
  return { patches, refused };
}

/** For a command to call before it changes anything. */
export function refuseAsPatchFolder(folder: string): void {
  if (statsOf(folder) && !isFolder(folder))
    throw new UsageError(`--patches needs a folder, and ${folder} is a file.`);
}

/** What `cweagans/composer-patches` needs in the store's composer.json, as JSON. */
export function composerLines(store: Store, patches: Patch[]): string {
  const packages = [...Map.groupBy(patches, (patch) => patch.package)].map(([name, own]) => [
    name,
    Object.fromEntries(own.map(({ file }) => [`magemix: ${path.basename(file)}`, store.relative(file)])),
  ]);
  return JSON.stringify({ extra: { patches: Object.fromEntries(packages) } }, undefined, 4);
}

function numbersAfter(prefix: string): number[] {
  const { dir, base } = path.parse(prefix);
  return (isFolder(dir) ? readdirSync(dir) : [])
    .filter((name) => name.startsWith(base) && /^[1-9]\d*\.patch$/.test(name.slice(base.length)))
    .map((name) => parseInt(name.slice(base.length)))
    .sort((a, b) => a - b);
}

/** Patches are read and written as Latin-1, where each byte is one character, so any encoding passes through. */
function readPatch(file: string): StructuredPatch[] {
  const text = readFileSync(file, 'latin1');
  try {
    return parsePatch(text);
  } catch (error) {
    throw new UsageError(`${file} is not a valid patch. Mend it or delete it. ${(error as Error).message}`);
  }
}

/** Empty if the earlier patches have the whole change. */
function diffAfter(earlier: StructuredPatch[], name: string, rewrite: Rewrite): string | Refusal {
  const bytes = toBytes(rewrite);
  if ('reason' in bytes) return bytes;
  const before = bytes.before.toString('latin1');
  const patched = earlier.filter(({ newFileName }) => newFileName === `b/${name}`).reduce(withPatch, before);
  const after = combine(before, patched, bytes.after.toString('latin1'));
  if (after === undefined)
    return { reason: 'an earlier patch changes the same lines, so apply that patch or delete it first' };
  return after === patched ? '' : diffOf(name, patched, after);
}
