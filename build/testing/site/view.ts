import { LRUCache } from 'lru-cache';
import path from 'node:path';
import { PAGE_AREAS } from '../../shared/areas.ts';
import { UsageError } from '../../shared/errors.ts';
import { MODULE_NAME } from '../../shared/ids.ts';
import { relative } from '../../shared/paths.ts';
import { Files } from '../../store/files/index.ts';
import { createStore, openStore } from '../../store/index.ts';
import type { ConfigFile, Store, View } from '../../store/model.ts';
import type { StorefrontOptions } from '../model.ts';
import type { HandWritten } from './contents.ts';
import type { CompiledProject } from './project.ts';
import { watchStamps } from './stamp.ts';

export interface InstalledView {
  view: View;
  configFiles: ConfigFile[];
  /** The files that the projects have only in memory. */
  unwritten: Set<string>;
  /** Makes the next storefront read the store again, as a file that was missing may be there by then. */
  forget(): void;
}

interface Entry extends InstalledView {
  projects: CompiledProject[];
  changes(): string[];
}

// A suite may go through hundreds of temporary folders.
const stores = new LRUCache<string, { store: Store; changes(): string[] }>({ max: 8 });
const views = new LRUCache<string, Entry>({ max: 8 });

/** The store with the modules and projects installed. Reading one is slow, so it is kept until it changes. */
export async function openView(
  options: StorefrontOptions,
  handWritten: HandWritten[],
  projects: CompiledProject[],
): Promise<InstalledView> {
  const { area = 'frontend', theme } = options;
  if (!PAGE_AREAS.includes(area)) {
    throw new UsageError(`There is no area "${area}". Give ${PAGE_AREAS.join(' or ')}.`);
  }
  const given = options.store ?? process.env['MAGENTO_ROOT'];
  const root = given ? path.resolve(given) : '';
  const key = JSON.stringify([root, area, theme, handWritten, projects.map(({ draft }) => draft.out)]);

  const known = views.get(key);
  if (known?.changes().length) stores.delete(root);
  else if (known?.projects.every((each, index) => each === projects[index])) return known;

  let store = storeAt(root);
  const watched = root ? [path.join(root, 'app/etc/config.php')] : [];
  for (const { kind, name, folder } of handWritten) {
    store = store[kind === 'module' ? 'withModule' : 'withTheme']({ name, folder, files: new Map() });
    const below = kind === 'module' ? ['view/base', `view/${area}`] : ['.'];
    const names = ['etc/module.xml', 'theme.xml', ...below.map((each) => `${each}/requirejs-config.js`)];
    watched.push(...names.map((file) => path.join(folder, file)));
  }
  const unwritten = new Set<string>();
  for (const { draft } of projects) {
    const { install } = await import('../../project/in-store/install.ts');
    const installed = install(store, draft, theme);
    store = installed.store;
    for (const file of installed.files.keys()) unwritten.add(path.join(draft.out, file));
  }

  if (!root) store = withThemedModules(store, unwritten);

  // A suite that names one of the store's themes must still run on the stand-ins.
  const isKnown = root || store.themes.some(({ name }) => name === theme || `${area}/${name}` === theme);
  const view = store.view({ area, theme: isKnown ? theme : undefined });
  const configFiles = store.modules.length || store.themes.length ? view.configFiles : [];
  const changes = watchStamps([...watched, ...configFiles.map(({ file }) => file)]);
  const forget = (): void => void (views.delete(key), stores.delete(root));
  views.set(key, { view, configFiles, unwritten, projects, changes, forget });
  return views.get(key)!;
}

/** A theme's folder for a module counts only if the module is there, and without a store none is. */
function withThemedModules(store: Store, unwritten: Set<string>): Store {
  for (const { folder } of store.themes) {
    const inMemory = [...unwritten].map((file) => relative(folder, file).split('/')[0]!);
    for (const name of [...store.namesIn(folder), ...inMemory]) {
      if (!MODULE_NAME.test(name) || store.module(name)) continue;
      store = store.withModule({ name, folder: path.join(folder, name, 'absent'), files: new Map() });
    }
  }
  return store;
}

function storeAt(root: string): Store {
  if (!root) {
    const empty = { root: process.cwd(), modules: [], themes: [], libWeb: undefined, faults: [] };
    return createStore({ ...empty, orderFrom: 'computed', missingModules: [], cacheKey: {} }, new Files());
  }
  if (stores.get(root)?.changes().length !== 0) {
    stores.set(root, {
      changes: watchStamps([path.join(root, 'app/etc/config.php')]),
      store: openStore(root),
    });
  }
  return stores.get(root)!.store;
}
