import path from 'node:path';
import type { PageArea } from '../../../shared/areas.ts';
import { remember } from '../../../shared/collections.ts';
import { relative } from '../../../shared/paths.ts';
import { inside, type Files } from '../../files/index.ts';
import type { Store, StoreModule, Theme, View } from '../../model.ts';

/** Magento's fallback for static files, without the folders for single locales. */
export function createLookup(
  store: Store,
  files: Files,
  area: PageArea,
  themeChain: Theme[],
): Pick<View, 'findFile' | 'findFiles' | 'idOf' | 'webFolders'> {
  const themes = themeChain.toReversed();
  const sharedFolders = [...themes.map(({ folder }) => path.join(folder, 'web')), store.libWeb ?? []].flat();
  const folders = new Map<string, string[]>();
  const found = new Map<string, string | undefined>();

  function foldersOf({ name, folder }: StoreModule): string[] {
    return remember(folders, name, () => [
      ...themes.map((theme) => inside(theme.folder, `${name}/web`)),
      inside(folder, `view/${area}/web`),
      inside(folder, 'view/base/web'),
    ]);
  }

  function* search(staticPath: string): Generator<string, undefined> {
    const parts = path.posix.normalize(staticPath).split('/');
    if (!parts[0] || parts[0] === '..' || staticPath.includes('\\')) return;
    // To Magento, a disabled module's name is a folder's name like any other.
    const module = store.module(parts[0]);
    const below = (module?.enabled ? parts.slice(1) : parts).join('/');
    for (const folder of module?.enabled ? foldersOf(module) : sharedFolders) {
      if (files.hasBelow(folder, below)) yield inside(folder, below);
    }
  }

  return {
    findFile: (staticPath) => remember(found, staticPath, () => search(staticPath).next().value),
    findFiles: (staticPath) => [...search(staticPath)],

    idOf(file) {
      const owner = store.ownerOf(file);
      if (store.libWeb && file.startsWith(store.libWeb + path.sep))
        return relative(store.libWeb, file).replace(/\.js$/, '');
      if (!owner) return undefined;
      const pattern = owner.kind === 'module' ? /^()view\/[^/]+\/web\/(.+)/ : /^(?:(\w+_\w+)\/)?web\/(.+)/;
      const [, themed, rest] = pattern.exec(relative(owner.folder, file)) ?? [];
      const prefix = owner.kind === 'module' ? owner.name : themed;
      return rest && `${prefix ? `${prefix}/` : ''}${rest.replace(/\.js$/, '')}`;
    },

    webFolders: () => [
      ...store.modules
        .filter(({ enabled }) => enabled)
        .flatMap((module) => foldersOf(module).map((folder) => ({ folder, prefix: `${module.name}/` }))),
      ...sharedFolders.map((folder) => ({ folder, prefix: '' })),
    ],
  };
}
