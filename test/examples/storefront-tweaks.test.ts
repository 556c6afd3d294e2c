import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildExample } from './build-example.ts';
import { openShop } from './shop.ts';

describe.each([{ minify: false }, { minify: true }])('with minify: $minify', ({ minify }) => {
  let folder: string;
  beforeAll(async () => {
    folder = await buildExample('storefront-tweaks', { minify });
  });
  const open = (options = {}) => openShop({ modules: { Example_StorefrontTweaks: folder }, ...options });

  test('ten go straight into the cart, and the dialog is not even fetched', async () => {
    const shop = await open();
    expect(await shop.addToCart(10)).toHaveBeenCalledOnce();
    expect(shop.loadedFiles).not.toContain('Magento_Ui/js/modal/confirm.js');
  });

  test('more than ten are added only once confirmed', async () => {
    const shop = await open();
    const refused = await shop.addToCart(11);
    expect(await shop.answer('dismiss')).toBe('Add 11 of these to your cart?');
    const accepted = await shop.addToCart(12);
    await shop.answer('accept');

    expect(refused).not.toHaveBeenCalled();
    expect(accepted).toHaveBeenCalledOnce();
  });

  async function openModal(shop) {
    const Modal = await shop.load('Magento_Ui/js/modal/modal');
    const modal = Modal({}, shop.$('<div><input><button class="primary"></button></div>'));
    modal.openModal();
    return modal;
  }

  test('a modal with typing in it closes only once confirmed', async () => {
    const shop = await open({ translations: { 'Discard your changes?': 'Verwerfen?' } });
    const modal = await openModal(shop);
    modal.element.find('input').trigger('input');

    expect(modal.closeModal()).toBe(modal.element);
    expect(await shop.answer('dismiss')).toBe('Verwerfen?');
    expect(modal.options.isOpen).toBe(true);
    modal.closeModal();
    await shop.answer('accept');
    expect(modal.options.isOpen).toBe(false);
  });

  test('a modal that is untouched, or was submitted, closes at once', async () => {
    const shop = await open();
    const untouched = await openModal(shop);
    untouched.closeModal();
    const submitted = await openModal(shop);
    submitted.element.find('input').trigger('input');
    submitted.element
      .find('button')
      .on('click', () => submitted.closeModal())[0]
      .click();

    expect([untouched.options.isOpen, submitted.options.isOpen]).toEqual([false, false]);
  });

  test("the modal's phrase is where Magento looks for it, and its translation is shipped", () => {
    const read = (file) => readFileSync(path.join(folder, file), 'utf8');
    expect(read('view/frontend/web/js/mixins/modal.js')).toMatch(/\$t\((['"])Discard your changes\?\1\)/);
    expect(read('i18n/en_US.csv')).toContain('"Discard your changes?",');
  });

  test('an unsaved quantity stops the checkout', async () => {
    const shop = await open();
    expect(await shop.checkOut(2)).toBe(false);
    expect(await shop.answer('accept')).toMatch(/^You changed a quantity/);
  });

  test('a saved quantity does not', async () => {
    expect(await (await open()).checkOut(1)).toBe(true);
  });

  test('only the later checkout steps get a history entry', async () => {
    const { load, window, data } = await open();
    // Magento 2.4.8 has a mixin of its own there, which reads the checkout's settings.
    data.checkout();
    const navigator = await load('Magento_Checkout/js/model/step-navigator');
    navigator.setHash('shipping');
    expect([window.location.hash, window.history.length]).toEqual(['#shipping', 1]);
    navigator.setHash('payment');
    expect([window.location.hash, window.history.length]).toEqual(['#payment', 2]);
  });

  test("a swatch is in the address before Inventory's mixin, which loads first, goes on", async () => {
    const target = 'Magento_Swatches/js/swatch-renderer';
    const inventory = 'Magento_InventorySwatchesFrontendUi/js/swatch-renderer';
    const { load, window, $ } = await open({
      config: [`var config = { config: { mixins: { '${target}': { '${inventory}': true } } } };`],
      files: {
        [inventory]: `define(['jquery'], ($) => (Renderer) => $.widget('mage.SwatchRenderer', Renderer, {
          _OnClick(swatch) { this._super(swatch); window.seenByInventory = location.hash; },
        }));`,
      },
    });
    const element = $('<div><div data-attribute-code="size"><i data-option-id="7"></i></div></div>');
    (await load(target))({}, element)._OnClick(element.find('i'));

    expect(window.seenByInventory).toBe('#size=7');
  });

  test.each(['adminhtml', 'frontend'])('a visible SKU column cannot be hidden in %s', async (area) => {
    const Columns = await (await open({ area })).load('Magento_Ui/js/grid/controls/columns');
    const menu = new Columns({ name: 'menu', ns: 'grid' });
    menu.countVisible = () => 5;

    expect(menu.isDisabled({ index: 'sku', visible: true })).toBe(true);
    expect(menu.isDisabled({ index: 'sku', visible: false })).toBe(false);
    expect(menu.isDisabled({ index: 'price', visible: true })).toBe(false);
  });
});
