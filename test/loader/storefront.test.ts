import { describe, expect, test } from 'vitest';
import { LIBRARIES, mixins, open } from '../testing/support.ts';
import { LOADER_MODULE } from './page.ts';

const files = {
  'shop/cart': 'define([], function () { return { steps: [] }; });',
  'shop/mixin':
    "define([], function () { return function (cart) { cart.steps.push('mixin'); return cart; }; });",
  'shop/faulty': 'define([], function () { return function () {}; });',
};
const modules = { Magemix_Loader: LOADER_MODULE };

describe.for(LIBRARIES)('the test storefront on $name', ({ store, isSkipped }) => {
  test.skipIf(isSkipped)('gives deps their mixins only with the module', async () => {
    const config = { ...mixins('shop/cart', 'shop/mixin'), deps: ['shop/cart'] };
    expect((await open({ store, files, config })).appliedMixins('shop/cart')).toEqual([]);

    const page = await open({ store, files, config, modules });
    expect(page.appliedMixins('shop/cart')).toEqual(['shop/mixin']);
    expect([(await page.load('shop/cart')).steps, page.logs]).toEqual([['mixin'], []]);
  });

  test.skipIf(isSkipped)('still stubs a target, and names a faulty mixin', async () => {
    const options = { store, files, modules, config: mixins('shop/cart', 'shop/faulty') };
    const stubbed = await open(options);
    stubbed.stub('shop/cart', 'stub');
    expect(await stubbed.load('shop/cart')).toBe('stub');
    await expect((await open(options)).load('shop/cart')).rejects.toThrow(
      'shop/faulty on shop/cart returns nothing',
    );
  });
});
