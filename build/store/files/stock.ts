import path from 'node:path';
import type { Store } from '../model.ts';

/** Whether a file is Magento's own: in `lib/web`, or in one of its modules or themes. */
export function isStock(store: Store, file: string): boolean {
  const owner = store.ownerOf(file);
  return owner ? /^Magento[_/]/.test(owner.name) : file.startsWith(store.libWeb + path.sep);
}
