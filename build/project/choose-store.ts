import path from 'node:path';
import { UsageError } from '../shared/errors.ts';
import { storeAround } from '../store/files/index.ts';
import type { BuildOptions } from './builder.ts';

export interface Options extends Omit<BuildOptions, 'store'> {
  /** The Magento root to check against. By default `MAGENTO_ROOT`, else the one above the project. */
  store?: string | false | undefined;
}

/** Fills in the store that the command and the Vite plugin use by default. */
export async function chooseStore(options: Options): Promise<BuildOptions> {
  const store = options.store === false ? undefined : findStore(options.store, options.project);
  if (store === undefined && options.theme !== undefined) {
    throw new UsageError('A theme means nothing without a store. Give --store ROOT, or leave the theme out.');
  }
  return { ...options, store };
}

function findStore(given: string | undefined, project = '.'): string | undefined {
  const named = given || process.env['MAGENTO_ROOT'];
  if (named) return path.resolve(named);
  return storeAround(path.resolve(project));
}
