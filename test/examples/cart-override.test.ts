import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { buildExample } from './build-example.ts';
import { openShop } from './shop.ts';

let tweaks: string;
let override: string;
beforeAll(async () => {
  tweaks = await buildExample('storefront-tweaks');
  override = await buildExample('cart-override');
});
const openBoth = () =>
  openShop({ modules: { Example_StorefrontTweaks: tweaks, Example_CartOverride: override } });

test('module.xml puts it after the module that it overrides', () => {
  const xml = readFileSync(path.join(override, 'etc/module.xml'), 'utf8');
  expect(xml).toMatch(/<sequence>.*<module name="Example_StorefrontTweaks"\s*\/>.*<\/sequence>/s);
});

test('the replaced mixin is not loaded, so twelve go straight into the cart', async () => {
  const shop = await openBoth();
  expect(await shop.addToCart(12)).toHaveBeenCalledOnce();
  expect(shop.loadedFiles).not.toContain('Example_StorefrontTweaks/js/mixins/add-to-cart.js');
});

test('more than twenty are refused', async () => {
  const shop = await openBoth();
  const request = await shop.addToCart(21);
  expect(await shop.answer('accept')).toBe('For more than 20, please contact us.');
  expect(request).not.toHaveBeenCalled();
});

test('the disabled mixin no longer stops the checkout', async () => {
  expect(await (await openBoth()).checkOut(2)).toBe(true);
});

test("the first module's other mixins still apply", async () => {
  const Modal = await (await openBoth()).load('Magento_Ui/js/modal/modal');
  expect(Modal.prototype.hasEdits).toBe(false);
});

test('it works without the first module', async () => {
  const shop = await openShop({ modules: { Example_CartOverride: override } });
  expect(await shop.addToCart(20)).toHaveBeenCalledOnce();
  expect(await shop.addToCart(21)).not.toHaveBeenCalled();
});
