import { readdirSync } from 'node:fs';
import path from 'node:path';
import { unless, isFileError } from '../shared/errors.ts';
import { isFile, isFolder, realPath } from '../shared/paths.ts';
import { isStoreRoot } from '../store/files/index.ts';

/** Reaches `app/design/frontend/Vendor/name`. It is counted afresh from a store's root. */
const MAX_DEPTH = 5;

/** Magento's own folders, which are large and hold no project. */
export const STORE_FOLDERS: string[] = ['dev', 'generated', 'lib', 'pub', 'setup', 'var', 'vendor'];

/**
 * The folder itself if it has `requirejs-config.ts`, else the projects below it: those of a store's `app/code` and
 * `app/design`, of its local Composer packages, or of a repository of several modules.
 * The paths are absolute and sorted. There may be none.
 */
export function findProjects(folder: string): string[] {
  return findFoldersWith('requirejs-config.ts', folder);
}

/** As `findProjects`, but a folder without any is returned itself, so that loading it tells what is wrong. */
export function projectsOrSelf(folder: string): string[] {
  const found = findProjects(folder);
  return found.length ? found : [path.resolve(folder)];
}

/** Looks inside no module or theme, installed package or hidden folder. A linked folder is listed once. */
export function findFoldersWith(marker: string, start: string): string[] {
  const found = new Map<string, string>();
  const stores = new Set<string>();

  function visit(folder: string, depth: number): void {
    if (isFile(path.join(folder, marker))) {
      if (!found.has(realPath(folder))) found.set(realPath(folder), folder);
      return;
    }
    if (depth > 0 && isFile(path.join(folder, 'registration.php'))) return;
    const isStore = isStoreRoot(folder);
    // A link may lead back to a folder above.
    if (isStore && stores.has(realPath(folder))) return;
    if (isStore) stores.add(realPath(folder));
    else if (depth === MAX_DEPTH) return;
    for (const child of foldersIn(folder, isStore)) visit(child, isStore ? 1 : depth + 1);
  }

  visit(path.resolve(start), 0);
  return [...found.values()];
}

function foldersIn(folder: string, isStore: boolean): string[] {
  const names = unless([isFileError], () => readdirSync(folder)) ?? [];
  const isSkipped = (name: string): boolean =>
    /^(\.|node_modules$)/.test(name) ||
    (isStore ? STORE_FOLDERS.includes(name) : name === 'vendor' && names.includes('composer.json'));
  return names
    .filter((name) => !isSkipped(name))
    .toSorted()
    .map((name) => path.join(folder, name))
    .filter(isFolder);
}
