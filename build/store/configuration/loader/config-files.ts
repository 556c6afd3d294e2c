import path from 'node:path';
import type { PageArea } from '../../../shared/areas.ts';
import { inside, type Files } from '../../files/index.ts';
import type { ConfigFile, Store, StoreModule, Theme, View } from '../../model.ts';

const NAME = 'requirejs-config.js';
const LOOKALIKE = /^require[-_.]?(?:js)?[-_.]?conf(?:ig)?s?(?:\.js){1,2}$/i;

/** A file that looks like a `requirejs-config.js` and is not merged. */
export interface Stray {
  file: string;
  owner: StoreModule | Theme;
  /** Where it belongs, below its owner's folder. */
  home: string;
}

/** Looks only where people put one by mistake, and not through a module's PHP folders. */
export function* strayConfigsOf(view: View): Generator<Stray> {
  const { store, area } = view;
  const merged = new Set(view.configFiles.map(({ file }) => file));
  const other = area === 'frontend' ? 'adminhtml' : 'frontend';

  function* search(owner: StoreModule | Theme, folder: string, home: string, into: RegExp): Generator<Stray> {
    for (const name of store.namesIn(inside(owner.folder, folder))) {
      const below = folder ? `${folder}/${name}` : name;
      if (LOOKALIKE.test(name)) {
        const file = path.join(owner.folder, below);
        if (!merged.has(file)) yield { file, owner, home };
      }
      if (!into.test(below)) continue;
      // A theme's folder for a module that is off is ignored by design.
      const isForModule = owner.kind === 'theme' && /^[A-Z]\w*_\w+$/.test(below);
      if (isForModule && !store.module(name)?.enabled) continue;
      const next = isForModule ? `${name}/${NAME}` : below === 'view/base' ? `view/base/${NAME}` : home;
      yield* search(owner, below, next, into);
    }
  }

  const inModule = new RegExp(
    `^(?:etc(?:/${area})?|${area}|[Vv]iews?(?:/(?!${other}(?:/|$))\\w+(?:/(?:layout|templates|js|web(?:/js)?))?)?)$`,
  );
  const inTheme = /^(?:[A-Z]\w*_\w+(?:\/|$))?(?:view(?:\/\w+)?|etc|web(?:\/js)?)?$/;
  for (const module of store.modules) {
    if (module.enabled && !module.name.startsWith('Magento_'))
      yield* search(module, '', `view/${area}/${NAME}`, inModule);
  }
  for (const theme of view.themeChain) yield* search(theme, '', NAME, inTheme);
}

export type ConfigSource = Pick<ConfigFile, 'file' | 'owner'>;

/** The `requirejs-config.js` files of one area and theme, in the order that Magento joins them. */
export function findConfigFiles(
  store: Store,
  files: Files,
  area: PageArea,
  themeChain: Theme[],
): ConfigSource[] {
  const enabled = store.modules.filter((module) => module.enabled);
  const sources: ConfigSource[] = [];

  function add(owner: ConfigSource['owner'], folder: string, below = ''): void {
    const file = inside(folder, `${below}requirejs-config.js`);
    if (files.has(file)) sources.push({ file, owner });
  }

  if (store.libWeb) add(undefined, store.libWeb);
  for (const module of enabled) {
    add(module, module.folder, 'view/base/');
    add(module, module.folder, `view/${area}/`);
  }
  for (const theme of themeChain) {
    const present = new Set(files.namesIn(theme.folder));
    for (const { name } of enabled) if (present.has(name)) add(theme, theme.folder, `${name}/`);
    add(theme, theme.folder);
  }
  return sources;
}
