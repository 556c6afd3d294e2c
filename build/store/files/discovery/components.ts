import path from 'node:path';
import type { PhpValue } from '../../../php/read.ts';
import { PAGE_AREAS } from '../../../shared/areas.ts';
import { realPath, relative } from '../../../shared/paths.ts';
import type { StoreFault, StoreModule, Theme } from '../../model.ts';
import { faultOf, inside, type Files } from '../disk.ts';
import { notFollowed, readPhpFile } from './php-file.ts';
import { glob, registrationFiles } from './registration-files.ts';
import { readModuleXml, readThemeParent } from './xml.ts';

export interface Components {
  /** In no useful order, and all enabled. */
  modules: StoreModule[];
  themes: Theme[];
  languagePacks: string[];
  faults: StoreFault[];
}

/** The modules and themes that a store registers. */
export function findComponents(root: string, vendor: string, files: Files): Components {
  const found: Components = { modules: [], themes: [], languagePacks: [], faults: [] };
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
    // Composer also loads the helper functions of ordinary libraries.
    if (!isRegistration && !attempt(file, () => files.read(file).includes('ComponentRegistrar'))) return;
    const php = readPhpFile(file, files, found.faults);
    if (!php) return;
    for (const { values, line } of php.registrations) register(values, { file, line });
    for (const pattern of php.includes) {
      for (const included of glob(path.dirname(file), pattern, files)) load(included, [...includers, file]);
    }

    if (!isRegistration || php.registrations.length || php.includes.length) return;
    const isBeside = ['etc/module.xml', 'theme.xml'].some((each) => files.has(path.join(file, '..', each)));
    if (php.skipped && (isBeside || path.basename(file) === 'registration.php')) {
      found.faults.push(notFollowed({ file, line: php.skipped }, 'What the file registers'));
    } else if (isBeside)
      found.faults.push({ file, message: 'The file has no ComponentRegistrar::register() call.' });
  }

  function register([type, given, where]: PhpValue[], place: { file: string; line: number }): void {
    const giveUp = (what: string): void => void found.faults.push(notFollowed(place, what));
    if (type === undefined) return giveUp('What the file registers');
    if (type === 'language' && typeof where === 'string')
      found.languagePacks.push(path.resolve(place.file, '..', where));
    if (type !== 'module' && type !== 'theme') return;
    // A folder or a name that is computed is most likely the one that the XML file beside it has.
    const folder = path.resolve(place.file, '..', typeof where === 'string' ? where : '.');
    const moduleXml = inside(folder, 'etc/module.xml');
    const hasXml = (): boolean => files.has(type === 'module' ? moduleXml : inside(folder, 'theme.xml'));
    if (typeof where !== 'string' && !hasXml()) return giveUp(`The ${type}'s folder`);
    const name =
      typeof given === 'string'
        ? given
        : type === 'module' && hasXml() && attempt(moduleXml, readModuleXml)?.name;
    if (!name) return giveUp(`The ${type}'s name`);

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
