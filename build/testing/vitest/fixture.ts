import type { TestAPI } from 'vitest';
import type { StorefrontOptions } from '../model.ts';
import { createStorefront, type Storefront } from '../storefront.ts';
import { vitest } from './bridge.ts';
import { optionsIn } from './working-folder.ts';

export interface StorefrontFixtures {
  /** What `storefront` is opened with. Set it with `test.override({ storefrontOptions })`. */
  storefrontOptions: StorefrontOptions;
  storefront: Storefront;
  /** Opens a storefront with these options on top of `storefrontOptions`. */
  openStorefront: (options?: StorefrontOptions) => Promise<Storefront>;
}

/**
 * Vitest's `test`, with a storefront that is closed afterwards. It has the projects, modules and themes of the
 * working folder.
 *
 * @example
 * test('announces the step', async ({ storefront }) => {
 *   const steps = await storefront.load('Magento_Checkout/js/model/step-navigator');
 * });
 */
export const test: TestAPI<StorefrontFixtures> =
  vitest?.test.extend<StorefrontFixtures>({
    storefrontOptions: {},

    async openStorefront({ storefrontOptions, onTestFinished, task }, use) {
      await use(async (options) => {
        const given = { ...storefrontOptions, ...options };
        const storefront = await createStorefront({
          ...optionsIn(process.cwd(), task.file.filepath, given),
          ...given,
        });
        onTestFinished(storefront.close);
        return storefront;
      });
    },

    storefront: async ({ openStorefront }, use) => use(await openStorefront()),
  }) ?? (needsVitest as never);

function needsVitest(): never {
  throw new Error('The `test` of magemix/testing works only in Vitest. Elsewhere, call createStorefront.');
}
