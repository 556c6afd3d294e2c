import { onTestFinished } from 'vitest';
import { createStorefront, type Storefront, type StorefrontOptions } from '../../build/testing/index.ts';

export const MAGENTO_ROOT = process.env.MAGENTO_ROOT;

/** For `describe.for`: the stand-ins, and Magento's files where there are any. */
export const LIBRARIES = [
  { name: 'the stand-ins', store: false as const, isSkipped: false },
  {
    name: MAGENTO_ROOT ? "Magento's files" : "Magento's files (skipped: set MAGENTO_ROOT)",
    store: MAGENTO_ROOT,
    isSkipped: !MAGENTO_ROOT,
  },
];

/** A storefront that is closed when the test ends. */
export async function open(options: StorefrontOptions = {}): Promise<Storefront> {
  const storefront = await createStorefront({ silent: true, ...options });
  onTestFinished(storefront.close);
  return storefront;
}

/** The `config` option that turns these mixins on. */
export function mixins(target: string, ...ids: string[]) {
  return { config: { mixins: { [target]: Object.fromEntries(ids.map((id) => [id, true])) } } };
}
