import { prefixesOf } from '../shared/ids.ts';

export const MANIFEST = '.magemix.json';

/** Starts the name of the folder in which a build stages its files. */
export const STAGING_PREFIX = '.magemix-tmp-';

/** Whether `path` stays below a module's folder on every system, and is none of the writer's own. */
export function isModulePath(path: string): boolean {
  return (
    !/(^|\/)(\.{0,2}|\.git)(\/|$)|\\|^[a-z]:|^\.magemix(\.json$|-tmp-)/i.test(path) && !path.includes('\0')
  );
}

/** The folders that lead to `path`, deepest first. */
export function foldersOf(path: string): string[] {
  return prefixesOf(path).slice(1);
}

export function isLoaderConfig(path: string): boolean {
  return /^(view\/[^/]+\/)?requirejs-config\.js$/.test(path);
}
