import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';

const { resolve } = createRequire(import.meta.url);
const PUBLIC = path.join(import.meta.dirname, 'public');
const MODULE = path.join(import.meta.dirname, '../dist/Magemix_Recommendations/view/frontend');
const MODULE_PREFIX = 'Magemix_Recommendations/';

/** Named as in a store, so that the module's dependencies resolve with no configuration. */
const LIBRARIES = new Map([
  ['require.js', resolve('requirejs/require.js')],
  ['mage/requirejs/mixins.js', resolve('../build/testing/stand-ins/mage/requirejs/mixins.js')],
  ['jquery.js', resolve('jquery')],
  ['jquery-ui-modules/widget.js', resolve('jquery-ui/ui/widget.js')],
  ['jquery-ui-modules/version.js', resolve('jquery-ui/ui/version.js')],
]);

/** The file at `/static/<name>`, if there is one. */
export async function readStaticFile(name: string): Promise<string | undefined> {
  if (name === 'requirejs-config.js') return readInside(MODULE, name);
  const library = LIBRARIES.get(name);
  if (library) return readFile(library, 'utf8');
  return name.startsWith(MODULE_PREFIX)
    ? readInside(path.join(MODULE, 'web'), name.slice(MODULE_PREFIX.length))
    : readInside(PUBLIC, name);
}

async function readInside(folder: string, name: string): Promise<string | undefined> {
  const file = path.join(folder, name);
  if (!file.startsWith(folder + path.sep)) return undefined;
  return readFile(file, 'utf8').catch(() => undefined);
}
