import path from 'node:path';
import type { PageArea } from '../shared/areas.ts';
import { remember } from '../shared/collections.ts';
import { relative } from '../shared/paths.ts';
import {
  ancestryFaults,
  byText,
  chooseTheme,
  computeOrder,
  faultOf,
  parseAsPhp,
  readModuleXml,
  readPhpFile,
  readThemeParent,
  readXml,
  type Files,
} from './files/index.ts';
import type { MemoryModule, Store, StoreModule, Theme, View } from './model.ts';
import { createView } from './view.ts';

export type Contents = Pick<
  Store,
  | 'root'
  | 'modules'
  | 'orderFrom'
  | 'missingModules'
  | 'themes'
  | 'languagePacks'
  | 'libWeb'
  | 'faults'
  | 'onDisk'
  | 'cacheKey'
> & {
  /** For a view that names none. */
  defaultThemes?: Partial<Record<PageArea, string>>;
};

const parsedXml = byText(parseAsPhp);

export function createStore(contents: Contents, files: Files): Store {
  const { root, modules, themes } = contents;
  const byName = new Map(modules.map((module) => [module.name, module]));
  const byFolder = new Map([...modules, ...themes].map((owner) => [owner.folder, owner]));
  const views = new Map<string, View>();
  const owners = new Map<string, StoreModule | Theme | undefined>();

  const store: Store = {
    ...contents,
    missingModules: contents.missingModules.filter((name) => !byName.has(name)),
    module: (name) => byName.get(name),
    withModule: (module) => install(module, { onDisk: store, ...contents }, files),
    has: (file) => files.has(file),
    withTheme: (theme) => installTheme(theme, { onDisk: store, ...contents }, files),
    read: (file) => files.read(file),
    readBytes: (file) => files.readBytes(file),
    readXml: (file) => readXml(file, files, (text) => parsedXml(store, file, text)),
    list: (folder) => files.list(folder),
    namesIn: (folder) => files.namesIn(folder),
    unread: () => files.unread(),
    relative: (file) => relative(root, file),

    view: ({ area = 'frontend', theme = contents.defaultThemes?.[area] } = {}) =>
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

function installTheme(theme: MemoryModule, contents: Contents, disk: Files): Store {
  const area = theme.name.split('/')[0] as PageArea;
  const name = theme.name.slice(area.length + 1);
  const folder = path.resolve(theme.folder);
  const files = disk.with(folder, theme.files);
  const replaced = contents.themes.find((each) => each.area === area && each.name === name);
  // This theme may be the parent that another lacked.
  const ancestry = new Set(ancestryFaults(contents.themes).map(({ message }) => message));
  const faults = contents.faults.filter(
    ({ file, message }) =>
      !ancestry.has(message) && !(replaced && file.startsWith(replaced.folder + path.sep)),
  );

  readPhpFile(path.join(folder, 'registration.php'), files, faults);
  const themeXml = path.join(folder, 'theme.xml');
  const added: Theme = { kind: 'theme', name, area, folder, parent: undefined };
  try {
    if (files.has(themeXml)) added.parent = readThemeParent(themeXml, files);
  } catch (error) {
    faults.push(faultOf(error, themeXml));
  }
  const themes = [...contents.themes.filter((each) => each !== replaced), added];
  faults.push(...ancestryFaults(themes));
  return createStore(
    { ...contents, themes, faults, defaultThemes: { ...contents.defaultThemes, [area]: name } },
    files,
  );
}
