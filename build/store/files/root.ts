import { existsSync } from 'node:fs';
import path from 'node:path';

const ROOT_MARKS = ['app/etc/config.php', 'app/etc/di.xml', 'bin/magento'];

/** The folder given, else `MAGENTO_ROOT`, else the Magento root at or above `from`. */
export function findStoreRoot(given?: string, from: string = process.cwd()): string | undefined {
  const named = given || process.env['MAGENTO_ROOT'];
  return named ? path.resolve(from, named) : storeAround(path.resolve(from));
}

/** The Magento root at or above a folder. Magento's base package looks like one, and is not. */
export function storeAround(folder: string): string | undefined {
  if (isStoreRoot(folder) && path.basename(folder) !== 'magento2-base') return folder;
  return path.dirname(folder) === folder ? undefined : storeAround(path.dirname(folder));
}

export function isStoreRoot(folder: string): boolean {
  return ROOT_MARKS.some((mark) => existsSync(path.join(folder, mark)));
}
