import { onTestFinished } from 'vitest';
import { createStorefront, type StorefrontOptions } from '../../../build/testing/index.ts';

export async function open(options: StorefrontOptions = {}) {
  const storefront = await createStorefront(options);
  onTestFinished(() => storefront.close());
  return storefront;
}
