import path from 'node:path';
import { PAGE_AREAS } from '../../shared/areas.ts';
import { realPath, relative } from '../../shared/paths.ts';
import { faultOf, inside, type Files } from '../files.ts';
import type { StoreFault, StoreModule, Theme } from '../model.ts';
import { readPhp, type PhpValue } from '../php/read.ts';
import { glob, registrationFiles } from './registration-files.ts';
import { readModuleXml, readThemeParent } from './xml.ts';

export interface Components {
  /** In no useful order, and all enabled. */
  modules: StoreModule[];
  themes: Theme[];
  faults: StoreFault[];
}

/** The modules and themes that a store registers. */
export function findComponents(root: string, vendor: string, files: Files): Components {
  const found: Components = { modules: [], themes: [], faults: [] };
  const folders = new Map<string, string>();
  const loaded = new Set<string>();

  function attempt<Value>(file: string, read: (file: string, files: Files) => Value): Value | undefined {
    try {
      return read(file, files);
    } catch (error) {
      found.faults.push(faultOf(error, file));
      return undefined;
    }
  }

  function load(file: string, includers: string[] = []): void {
    if (loaded.has(file) || includers.some((each) => realPath(each) === realPath(file))) return;
    loaded.add(file);
    const isRegistration = /registration/i.test(path.basename(file));
    const php = attempt(file, () => {
      const text = files.skim(file);
      // Composer also loads the helper functions of ordinary libraries.
      return isRegistration || text.includes('ComponentRegistrar') ? readPhp(text, file) : undefined;
    });
    if (!php) return;
    for (const { values, line } of php.registrations) register(values, { file, line });
    for (const pattern of php.includes) {
      for (const included of glob(path.dirname(file), pattern, files)) load(included, [...includers, file]);
    }

    const isSilent = isRegistration && !php.registrations.length && !php.includes.length;
    if (isSilent && ['etc/module.xml', 'theme.xml'].some((each) => files.has(path.join(file, '..', each)))) {
      found.faults.push({ file, message: 'The file has no ComponentRegistrar::register() call.' });
    }
  }

  function register([type, given, where]: PhpValue[], place: { file: string; line: number }): void {
    if (type !== 'module' && type !== 'theme') return;
    const folder = path.resolve(place.file, '..', typeof where === 'string' ? where : '.');
    const moduleXml = inside(folder, 'etc/module.xml');
    const name =
      typeof given === 'string' ? given : type === 'module' && attempt(moduleXml, readModuleXml)?.name;
    if (!name) {
      found.faults.push({ ...place, message: `The ${type}'s name cannot be told without running PHP.` });
      return;
    }

    const earlier = folders.get(name);
    if (earlier) {
      if (realPath(earlier) === realPath(folder)) return;
      const message = `${name} is already registered in ${relative(root, earlier)}. Magento does not start with both.`;
      found.faults.push({ ...place, message });
      return;
    }
    folders.set(name, folder);

    if (type === 'module') {
      const sequence = attempt(moduleXml, readModuleXml)?.sequence ?? [];
      found.modules.push({ kind: 'module', name, folder, enabled: true, sequence });
      return;
    }
    const area = PAGE_AREAS.find((each) => name.startsWith(`${each}/`));
    if (!area) return;
    const parent = attempt(path.join(folder, 'theme.xml'), readThemeParent);
    found.themes.push({ kind: 'theme', name: name.slice(area.length + 1), area, folder, parent });
  }

  for (const file of registrationFiles(root, vendor, files, found.faults)) load(file);
  return found;
}
