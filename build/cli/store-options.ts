import { setImmediate } from 'node:timers/promises';
import { pageAreaNamed } from '../shared/areas.ts';
import { UsageError } from '../shared/errors.ts';
import { startProcess } from '../store/configuration/loader/index.ts';
import { findStoreRoot } from '../store/files/index.ts';
import { openStore, runConfigsIn } from '../store/index.ts';
import type { Store, View } from '../store/model.ts';
import type { Values } from './command.ts';

/** The flags of every command that reads a store. */
export const STORE_FLAGS = {
  store: { value: 'ROOT', help: 'The Magento root (default: MAGENTO_ROOT, else the one above this folder)' },
  area: { value: 'AREA', help: 'frontend (default) or adminhtml' },
  theme: { value: 'Vendor/name', help: "The theme (default: the only custom one, else Magento's default)" },
} as const;

export function openStoreAt(given: string | undefined): Store {
  const root = findStoreRoot(given);
  if (!root) {
    throw new UsageError('This folder is not in a Magento store. Give --store ROOT, or set MAGENTO_ROOT.');
  }
  return openStore(root);
}

/** `meanwhile` is work that needs no configuration. It is done while another process runs the config files. */
export async function openView(
  values: Values<typeof STORE_FLAGS>,
  meanwhile: (view: View) => unknown,
): Promise<View> {
  const area = pageAreaNamed(values.area ?? 'frontend');
  const [view] = await openViews(
    values.store,
    (store) => [store.view({ area, theme: values.theme })],
    meanwhile,
  );
  return view!;
}

/** As `openView`, for the views that `choose` picks. Those after the first run their config files on demand. */
export async function openViews(
  given: string | undefined,
  choose: (store: Store) => View[],
  meanwhile: (view: View) => unknown,
): Promise<View[]> {
  const sandbox = startProcess();
  try {
    const views = choose(openStoreAt(given));
    const view = views[0]!;
    // The job is only sent once the event loop has turned.
    await Promise.all([runConfigsIn(view, sandbox), setImmediate().then(() => meanwhile(view))]);
    return views;
  } finally {
    sandbox.stop();
  }
}
