import type { StorefrontOptions } from './model.ts';
import { StorefrontError } from './page/failures.ts';

/** Whether each option names folders. */
const OPTIONS: Record<keyof StorefrontOptions, boolean> = {
  store: true,
  area: false,
  theme: false,
  project: true,
  modules: false,
  without: false,
  files: false,
  config: false,
  deps: false,
  loadOrder: false,
  html: false,
  url: false,
  globals: false,
  translations: false,
  cookies: false,
  customerData: false,
  checkoutConfig: false,
  silent: false,
};

/** Vitest checks no types, and with a misspelt `store` a test would quietly run on the stand-ins. */
export function checkOptions(options: StorefrontOptions): void {
  if (typeof options !== 'object' || !options) {
    throw new StorefrontError('createStorefront takes an object of options, such as { store }.');
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(OPTIONS, name)) {
      throw new StorefrontError(
        `There is no option "${name}". Choose from: ${Object.keys(OPTIONS).join(', ')}.`,
      );
    }
    if (name === 'without' && !Array.isArray(value)) {
      throw new StorefrontError('The option "without" takes a list of modules\' names.');
    }
    if (
      OPTIONS[name as keyof StorefrontOptions] &&
      [value].flat().some((each) => each && typeof each !== 'string')
    ) {
      throw new StorefrontError(`The option "${name}" takes a folder's path, as a string.`);
    }
  }
}

export function loadOrderOf(options: StorefrontOptions): StorefrontOptions['loadOrder'] {
  const order = options.loadOrder ?? (process.env['MAGEMIX_LOAD_ORDER'] || 'usual');
  if (order === 'usual' || order === 'worst') return order;
  throw new StorefrontError(`There is no load order "${order}". Give usual or worst.`);
}
