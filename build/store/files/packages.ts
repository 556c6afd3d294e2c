import path from 'node:path';
import { isFile, isWithin, realPath, relative } from '../../shared/paths.ts';
import { readJsonIfSound } from '../../shared/text-file.ts';
import { oncePer } from '../../shared/tracking.ts';
import type { Store } from '../model.ts';
import { vendorFolder } from './discovery/registration-files.ts';
import { Files } from './disk.ts';

/** A file that Composer installs, and so puts back at the next install. */
export interface Packaged {
  /** The package, as `vendor/name`. */
  name: string;
  /** The file below the package's folder, with forward slashes. */
  path: string;
}

const BASE = 'magento/magento2-base';

const vendorOf = oncePer(({ root }: Store) => vendorFolder(root, new Files()));

/** The packages that Composer took from a `path` repository. Composer 1 wrote a bare list. */
const pathPackagesOf = oncePer((store: Store): unknown[] => {
  const installed = readJsonIfSound(path.join(vendorOf(store), 'composer/installed.json'));
  const packages = [installed?.packages ?? installed].flat();
  return packages.filter((each) => each?.dist?.type === 'path').map(({ name }) => name);
});

/** The package that has a file. There is none for a file of the user's own, which Composer leaves as it is. */
export function packageOf(store: Store, file: string): Packaged | undefined {
  const vendor = vendorOf(store);
  const real = realPath(file);
  if (isWithin(realPath(vendor), real)) return split(relative(realPath(vendor), real));
  if (isWithin(vendor, file)) {
    const packaged = split(relative(vendor, file));
    // A link that leaves the store may lead to packages that several stores share.
    const isOwn = isWithin(realPath(store.root), real) || pathPackagesOf(store).includes(packaged.name);
    return isOwn ? undefined : packaged;
  }
  // Composer copies lib/web out of the base package.
  const below = store.relative(file);
  const isCopied = below.startsWith('lib/web/') && isFile(path.join(vendor, BASE, below));
  return isCopied ? { name: BASE, path: below } : undefined;
}

function split(belowVendor: string): Packaged {
  const parts = belowVendor.split('/');
  return { name: parts.slice(0, 2).join('/'), path: parts.slice(2).join('/') };
}
