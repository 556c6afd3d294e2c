import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** The files that Magento itself brings to a page. */
export interface MagentoFiles {
  /** The text of a static file, by its path below the page's `baseUrl`. */
  read(file: string): string | undefined;
  /** The texts of its `requirejs-config.js` files. */
  configs: string[];
}

const STAND_INS = fileURLToPath(new URL('stand-ins', import.meta.url));
const FROM_NPM: Record<string, string> = {
  'requirejs/require.js': 'requirejs/require.js',
  'jquery.js': 'jquery/dist/jquery.js',
  'jquery/ui-modules/widget.js': 'jquery-ui/ui/widget.js',
  'jquery/ui-modules/version.js': 'jquery-ui/ui/version.js',
  'underscore.js': 'underscore/underscore-umd.js',
  'knockoutjs/knockout.js': 'knockout/build/output/knockout-latest.js',
};

/** The tree at MAGENTO_ROOT if that is set, else libraries from npm and our stand-ins. */
export function magentoFiles(area: string): MagentoFiles {
  const root = process.env.MAGENTO_ROOT;
  if (!root) {
    const { resolve } = createRequire(import.meta.url);
    return {
      read: (file) => readFirst([FROM_NPM[file] ? resolve(FROM_NPM[file]) : path.join(STAND_INS, file)]),
      configs: [readFileSync(path.join(STAND_INS, 'requirejs-config.js'), 'utf8')],
    };
  }

  const vendor = path.join(root, 'vendor/magento');
  const modules: Record<string, string> = {};
  for (const folder of readdirSync(vendor).filter((name) => name.startsWith('module-'))) {
    const xml = readFirst([path.join(vendor, folder, 'etc/module.xml')]);
    const name = xml?.match(/<module\s[^>]*name="(\w+)"/)?.[1];
    if (name) modules[name] = path.join(vendor, folder);
  }
  return {
    read: (file) => readModuleFile(modules, area, file) ?? readFirst([path.join(root, 'lib/web', file)]),
    // Without their `deps` and mixins, a page loads only what its test asks for, as with the stand-ins.
    configs: readConfigs(modules, area).map(
      (text) => `${text}\n;delete config.deps, delete config.config?.mixins;`,
    ),
  };
}

export function readModuleFile(
  modules: Record<string, string>,
  area: string,
  file: string,
): string | undefined {
  const [name = '', ...rest] = file.split('/');
  const folder = modules[name];
  return folder && readFirst([area, 'base'].map((each) => path.join(folder, 'view', each, 'web', ...rest)));
}

export function readConfigs(modules: Record<string, string>, area: string): string[] {
  return Object.values(modules).flatMap((folder) =>
    ['base', area].flatMap(
      (each) => readFirst([path.join(folder, 'view', each, 'requirejs-config.js')]) ?? [],
    ),
  );
}

function readFirst(files: string[]): string | undefined {
  const found = files.find((file) => existsSync(file) && statSync(file).isFile());
  return found && readFileSync(found, 'utf8');
}
