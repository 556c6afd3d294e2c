import { realpathSync } from 'node:fs';
import path from 'node:path';
import { findAbove } from '../../shared/paths.ts';
import { readJsonIfSound } from '../../shared/text-file.ts';

/** `@scope/name` for `@scope/name/part`. */
export function packageNameOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** The folder of the package that `importer` would get. */
export function findPackage(specifier: string, importer: string): string | undefined {
  return findAbove(importer, path.join('node_modules', packageNameOf(specifier)));
}

/** False where an alias has sent a package's name somewhere else. */
export function isInPackage(file: string, specifier: string, importer: string): boolean {
  const folder = findPackage(specifier, importer);
  return (
    folder !== undefined &&
    [folder, realpathSync(folder)].some((each) => path.normalize(file).startsWith(each + path.sep))
  );
}

/** Whether the `package.json` nearest to `importer` lists the package under one of `keys`. */
export function isListed(specifier: string, importer: string, ...keys: string[]): boolean {
  const manifest = readJsonIfSound(findAbove(importer, 'package.json') ?? '');
  return keys.some((key) => Object.hasOwn(manifest?.[key] ?? {}, packageNameOf(specifier)));
}
