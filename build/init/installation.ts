import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { createSync } from 'tar';
import { realPath, relative } from '../shared/paths.ts';
import { readJsonIfSound } from '../shared/text-file.ts';
import type { Scaffold } from './scaffold.ts';

/** The running copy of magemix. */
export interface Installation {
  root: string;
  version: string;
  devDependencies: Record<string, string>;
}

export function findInstallation(from: string = fileURLToPath(import.meta.url)): Installation {
  const root = path.dirname(from);
  const data = readJsonIfSound(path.join(root, 'package.json'));
  if (data?.name === 'magemix') return { root, version: data.version, devDependencies: data.devDependencies };
  if (root === from) throw new Error('The package.json of magemix is missing.');
  return findInstallation(root);
}

/**
 * A dependency that installs this same magemix in the project. A version range would not do, unless
 * this copy itself came from a registry.
 */
export function specFor({ root, version }: Installation, scaffold: Scaffold): string {
  if (fs.existsSync(path.join(root, 'tsconfig.lib.json'))) {
    scaffold.note(`The project links to the magemix checkout in ${root}, so it installs only where that is.`);
    // npm resolves a relative path from the folder's real place, not from a link to it.
    return `file:${relative(realPath(scaffold.root), root)}`;
  }
  const origin = originOf(root, version);
  if (origin) return origin;

  // A downloaded tarball gets deleted, and a global install keeps no record of where it came from.
  const tarball = `magemix-${version}.tgz`;
  scaffold.add(tarball, pack(root));
  scaffold.note(`The project installs magemix from ${tarball}. Commit that file with the rest.`);
  return `file:${tarball}`;
}

/** The git URL, web address or registry version that this copy was installed from. */
function originOf(root: string, version: string): string | undefined {
  const depth = root.indexOf(`${path.sep}node_modules${path.sep}`);
  if (depth < 0) return undefined;
  const host = root.slice(0, depth);
  const key = relative(host, root);
  const resolved: string =
    readJsonIfSound(`${host}/node_modules/.package-lock.json`)?.packages?.[key]?.resolved ?? '';
  const manifest = readJsonIfSound(`${host}/package.json`);
  const requested: string = manifest?.devDependencies?.magemix ?? manifest?.dependencies?.magemix ?? '';

  // Only the lock file knows the commit.
  const spec = resolved.startsWith('git') ? resolved : requested;
  const holdsSecret = /^(git\+)?https?:(\/\/[^/]*@|.*\?)/.test(spec);
  if (/^(git(\+\w+)?|https?):\/\/|^(github|gitlab|bitbucket):/.test(spec))
    return holdsSecret ? undefined : spec;
  return /^[~^]?\d+\.\d+\.\d+/.test(spec) && !resolved.startsWith('file:') ? `^${version}` : undefined;
}

/** An installed package as a tarball again. `npm pack` would run its build, which needs the sources. */
function pack(root: string): Buffer {
  const entries = fs.readdirSync(root).filter((name) => name !== 'node_modules');
  const options = { cwd: root, prefix: 'package', gzip: true, portable: true, mtime: new Date(0) };
  return Buffer.concat([...createSync(options, entries)]);
}
