import path from 'node:path';
import { remember } from '../shared/collections.ts';
import { relative } from '../shared/paths.ts';
import { computeOrder } from './discovery/order.ts';
import { readModuleXml } from './discovery/xml.ts';
import { faultOf, type Files } from './files.ts';
import type { MemoryModule, Store, StoreModule, Theme, View } from './model.ts';
import { readPhpFile } from './php/file.ts';
import { chooseTheme } from './themes.ts';
import { createView } from './view.ts';

type Contents = Pick<Store, 'root' | 'modules' | 'orderFrom' | 'themes' | 'libWeb' | 'faults' | 'onDisk'>;

export function createStore(contents: Contents, files: Files): Store {
  const { root, modules, themes } = contents;
  const byName = new Map(modules.map((module) => [module.name, module]));
  const byFolder = new Map([...modules, ...themes].map((owner) => [owner.folder, owner]));
  const views = new Map<string, View>();
  const owners = new Map<string, StoreModule | Theme | undefined>();

  const store: Store = {
    ...contents,
    module: (name) => byName.get(name),
    withModule: (module) => install(module, { onDisk: store, ...contents }, files),
    has: (file) => files.has(file),
    read: (file) => files.read(file),
    readBytes: (file) => files.readBytes(file),
    list: (folder) => files.list(folder),
    namesIn: (folder) => files.entriesOf(folder).map(({ name }) => name),
    unread: () => files.unread(),
    relative: (file) => relative(root, file),

    view: ({ area = 'frontend', theme } = {}) =>
      remember(views, `${area}/${theme ?? ''}`, () =>
        createView(store, files, area, chooseTheme(themes, area, theme)),
      ),

    ownerOf(file): StoreModule | Theme | undefined {
      return remember(owners, file, () => {
        const above = path.dirname(file);
        return byFolder.get(file) ?? (above === file ? undefined : store.ownerOf(above));
      });
    },
  };
  return store;
}

/** Installing a module takes `setup:upgrade`, which sorts all of them again. */
function install(module: MemoryModule, contents: Contents, disk: Files): Store {
  const { name } = module;
  const folder = path.resolve(module.folder);
  const files = disk.with(folder, module.files);
  const replaced = contents.modules.find((each) => each.name === name);
  const faults = contents.faults.filter(
    ({ file }) => !replaced || !file.startsWith(replaced.folder + path.sep),
  );

  // Only its faults are of interest, as the module's name is known.
  readPhpFile(path.join(folder, 'registration.php'), files, faults);
  const moduleXml = path.join(folder, 'etc/module.xml');
  const added: StoreModule = { kind: 'module', name, folder, enabled: true, sequence: [] };
  try {
    if (files.has(moduleXml)) added.sequence = readModuleXml(moduleXml, files).sequence;
  } catch (error) {
    faults.push(faultOf(error, moduleXml));
  }
  const others = contents.modules.filter((each) => each !== replaced);
  const modules = computeOrder([...others, added], faults, added);
  return createStore({ ...contents, modules, faults, orderFrom: 'computed' }, files);
}
