import path from 'node:path';
import type { PageArea } from '../../shared/areas.ts';
import { inside, type Files } from '../files.ts';
import type { ConfigFile, Store, Theme } from '../model.ts';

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
    const present = new Set(files.subfolders(theme.folder).map((folder) => path.basename(folder)));
    for (const { name } of enabled) if (present.has(name)) add(theme, theme.folder, `${name}/`);
    add(theme, theme.folder);
  }
  return sources;
}
