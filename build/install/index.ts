import { createRequire } from 'node:module';
import path from 'node:path';
import { openOutput } from '../output/index.ts';
import { MANIFEST } from '../output/paths.ts';
import { readFolder } from '../project/module-folder.ts';
import { UsageError } from '../shared/errors.ts';
import { isFile, isFolder, relative } from '../shared/paths.ts';
import { readJsonIfSound } from '../shared/text-file.ts';
import { LOADER_MODULE } from '../store/across/mixins/index.ts';
import type { Store } from '../store/model.ts';

/** The modules in the package's `dist`, each with the oldest Magento that its composer.json admits. */
export const SHIPPED = {
  loader: { name: LOADER_MODULE, since: '2.3.7' },
  recommendations: { name: 'Magemix_Recommendations', since: '2.4.0' },
} as const;

type Shipped = (typeof SHIPPED)[keyof typeof SHIPPED];

export interface Installed {
  /** The package's copy of the module, and the store's. */
  source: string;
  folder: string;
  written: string[];
  removed: string[];
  /** The files that the user has changed, which stay as they are. */
  kept: string[];
}

/** Copies a shipped module into a store or updates it there: all of it or, on any failure, none. */
export function installModule(store: Store, shipped: Shipped): Installed {
  const packageRoot = path.dirname(createRequire(import.meta.url).resolve('magemix/package.json'));
  const source = path.join(packageRoot, 'dist', shipped.name);
  if (!isFolder(source)) throw new UsageError(`${source} is missing. Run "npm run build" in ${packageRoot}.`);
  refuseOlderMagento(store, source, shipped);

  const folder = folderFor(store, shipped.name);
  const output = openOutput(folder);
  const files = readFolder(source, new Set(), (name) => name === MANIFEST);
  const kept = [...files].flatMap(([name, bytes]) =>
    output.handWritten(name)?.equals(bytes) === false ? name : [],
  );
  if (store.module(shipped.name) && !isFile(path.join(folder, MANIFEST)) && differs(store, folder, files)) {
    throw new UsageError(
      `${store.relative(folder)} has no ${MANIFEST}, so your edits cannot be told from older files. Move that folder out of the store, and run this again.`,
    );
  }

  const wanted = [...files].flatMap(([name, content]) =>
    kept.includes(name) ? [] : { path: name, content },
  );
  return { source, folder, kept, ...output.commit(wanted) };
}

/** Magento refuses to start with two copies of a module, so an earlier one is updated where it is. */
function folderFor(store: Store, name: string): string {
  const folder = store.module(name)?.folder ?? path.join(store.root, 'app/code', ...name.split('_'));
  if (store.relative(folder).startsWith('app/code/')) return folder;
  throw new UsageError(`${name} is installed in ${store.relative(folder)}. Update it there, with Composer.`);
}

function differs(store: Store, folder: string, files: Map<string, Buffer>): boolean {
  return store.list(folder).some((file) => !files.get(relative(folder, file))?.equals(store.readBytes(file)));
}

/** Nothing reads a module's composer.json in `app/code`, so its minimum is held here. */
function refuseOlderMagento(store: Store, source: string, { name, since }: Shipped): void {
  const least: string = readJsonIfSound(path.join(source, 'composer.json')).require[
    'magento/framework'
  ].slice(2);
  const version = readJsonIfSound(path.join(store.root, 'vendor/magento/framework/composer.json'))?.version;
  if (typeof version === 'string' && version.localeCompare(least, 'en', { numeric: true }) < 0) {
    throw new UsageError(
      `${name} needs Magento ${since} or later, which has magento/framework ${least}. This store has ${version}.`,
    );
  }
}
