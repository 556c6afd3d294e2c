import path from 'node:path';
import { UsageError } from '../shared/errors.ts';
import { findAbove } from '../shared/paths.ts';
import type { BuildOptions } from './builder.ts';

export interface Options extends Omit<BuildOptions, 'store'> {
  /** The Magento root to check against. By default `MAGENTO_ROOT`, else the one above the project. */
  store?: string | false | undefined;
}

/** Fills in the store that the command and the Vite plugin use by default. */
export async function chooseStore(options: Options): Promise<BuildOptions> {
  const store = options.store === false ? undefined : await findStore(options.store, options.project);
  if (store === undefined && options.theme !== undefined) {
    throw new UsageError('A theme means nothing without a store. Give --store ROOT, or leave the theme out.');
  }
  return { ...options, store };
}

async function findStore(given: string | undefined, project = '.'): Promise<string | undefined> {
  const named = given || process.env['MAGENTO_ROOT'];
  if (named) return path.resolve(named);
  // A rough test, so that a project outside any store does not load the code that reads one.
  const inProject = path.resolve(project, 'package.json');
  if (!findAbove(inProject, 'app/etc') && !findAbove(inProject, 'bin/magento')) return undefined;
  const { findStoreRoot } = await import('../store/index.ts');
  return findStoreRoot(undefined, path.resolve(project));
}
