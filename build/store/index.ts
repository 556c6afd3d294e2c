import path from 'node:path';
import { UsageError } from '../shared/errors.ts';
import { isFolder } from '../shared/paths.ts';
import {
  ancestryFaults,
  Files,
  findComponents,
  isStoreRoot,
  orderModules,
  storeAround,
  vendorFolder,
} from './files/index.ts';
import type { Store } from './model.ts';
import { createStore, type Contents } from './store.ts';

export { createStore, type Contents } from './store.ts';
export { runConfigsIn } from './view.ts';

/**
 * Reads the Magento tree at `root`.
 *
 * @example
 * openStore('/srv/shop').view({ area: 'frontend' }).resolve('priceBox').mixins;
 */
export function openStore(
  given: string,
  { files = new Files(), cacheKey = {} }: { files?: Files; cacheKey?: object } = {},
): Store {
  const root = path.resolve(given);
  if (!isFolder(root)) throw new UsageError(`There is no folder ${root}.`);

  const contents = readContents(root, files);
  const { modules, themes, faults } = contents;
  if (!modules.length && !themes.length) {
    const [unread] = files.unread();
    if (unread) throw new UsageError(`${unread.file}: ${unread.message} So no module was found.`);
    const above = storeAround(root);
    const fact = isStoreRoot(root) ? 'has no modules' : 'is not a Magento root';
    const fix = !above
      ? 'Give the folder that has app/ and vendor/.'
      : above === root
        ? 'Run "composer install" there.'
        : `Did you mean ${above}?`;
    if (!isStoreRoot(root) || !faults.length) throw new UsageError(`${root} ${fact}. ${fix}`);
  }
  return createStore({ ...contents, cacheKey }, files);
}

/** The modules, themes and `lib/web` of a tree. It may have none. */
export function readContents(root: string, files: Files): Contents {
  const vendor = vendorFolder(root, files);
  const { modules, themes, languagePacks, faults } = findComponents(root, vendor, files);
  faults.push(...ancestryFaults(themes));
  // Composer's plugin copies lib/web out of the base package, unless plugins were off.
  const libWeb = [root, path.join(vendor, 'magento/magento2-base')]
    .map((folder) => path.join(folder, 'lib/web'))
    .find((folder) => files.hasFolder(folder));
  return {
    root,
    ...orderModules(root, modules, files, faults),
    themes,
    languagePacks,
    libWeb,
    faults,
    cacheKey: {},
  };
}
