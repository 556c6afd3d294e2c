import { UsageError } from '../problems.ts';
import { findStoreRoot, openStore } from '../store/index.ts';
import { PAGE_AREAS, type View } from '../store/model.ts';
import { tuneForShortRun } from '../store/short-run.ts';
import type { Values } from './command.ts';

/** The flags of every command that reads a store. */
export const STORE_FLAGS = {
  store: { value: 'ROOT', help: 'The Magento root (default: MAGENTO_ROOT, else the one above this folder)' },
  area: { value: 'AREA', help: 'frontend (default) or adminhtml' },
  theme: { value: 'Vendor/name', help: "The theme (default: the only custom one, else Magento's default)" },
} as const;

export function openView(values: Values<typeof STORE_FLAGS>): View {
  const area = PAGE_AREAS.find((each) => each === (values.area ?? 'frontend'));
  if (!area) throw new UsageError(`There is no area "${values.area}". Use ${PAGE_AREAS.join(' or ')}.`);
  const root = findStoreRoot(values.store);
  if (!root) {
    throw new UsageError('This folder is not in a Magento store. Give --store ROOT, or set MAGENTO_ROOT.');
  }
  tuneForShortRun();
  return openStore(root).view({ area, theme: values.theme });
}
