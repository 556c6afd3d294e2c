import path from 'node:path';
import { remember } from '../shared/collections.ts';
import { isWithin, realPath } from '../shared/paths.ts';
import type { Store } from '../store/model.ts';

const known = new WeakMap<Store, Map<string, string | undefined>>();

/** The store's path for a file of a module, a theme or `lib/web`. The editor may have reached it by other links. */
export function pathIn(store: Store, file: string): string | undefined {
  if (store.ownerOf(file) || (store.libWeb && isWithin(store.libWeb, file))) return file;
  const paths = remember(known, store, () => new Map());
  return remember(paths, file, () => findLinked(store, realPath(file)));
}

function findLinked(store: Store, real: string): string | undefined {
  const owners = [...store.modules, ...store.themes];
  const [inFolder] = [...owners.map(({ folder }) => folder), store.libWeb ?? []]
    .flat()
    .map((folder) => ({ folder, target: realPath(folder) }))
    .filter(({ target }) => isWithin(target, real))
    .sort((a, b) => b.target.length - a.target.length);
  if (inFolder) return inFolder.folder + real.slice(inFolder.target.length);

  // Some installers, such as modman, link single files and folders into a module.
  return owners
    .flatMap(({ kind, folder }) => store.list(kind === 'module' ? path.join(folder, 'view') : folder))
    .find((file) => file.endsWith(path.sep + path.basename(real)) && realPath(file) === real);
}
