// These render Magento's own widgets and templates, so they need its files.
import path from 'node:path';
import { test } from 'magemix/testing';
import { describe, expect } from 'vitest';
import { click } from './click.ts';

const { MAGENTO_ROOT } = process.env;
if (!MAGENTO_ROOT)
  process.stderr.write("Skipped storefront-tweaks on Magento's files: MAGENTO_ROOT is not set.\n");

test.override({ storefrontOptions: { project: path.dirname(import.meta.dirname) } });

describe.skipIf(!MAGENTO_ROOT)("on Magento's files", { timeout: 60_000 }, () => {
  test('chosen swatches go into the address', async ({ storefront: shop }) => {
    const smock = shop.data.configurableProduct({
      price: 40,
      attributes: [{ code: 'size', options: ['S', { id: 77, label: 'XL', surcharge: 4 }] }],
    });
    await shop.mount(smock.html);

    await click(shop, '.swatch-option[data-option-label="XL"]');

    expect(shop.window.location.hash).toBe('#size=77');
    expect(shop.$('.price-box .price').text()).toBe('$44.00');
  });

  test('a modal with typing in it closes only once confirmed', async ({ storefront: shop }) => {
    const createModal = await shop.load('Magento_Ui/js/modal/modal');
    const content = await shop.mount('<div><input name="note"></div>');
    const modal = createModal({ buttons: [] }, content);
    modal.openModal();
    shop.$('[name="note"]').val('Leave at the door').trigger('input');

    await click(shop, '.modal-popup .action-close');
    expect(shop.$('.confirm .modal-content').text()).toContain('Discard your changes?');
    expect(modal.options.isOpen).toBe(true);

    await click(shop, '.confirm .action-accept');
    expect(modal.options.isOpen).toBe(false);
  });

  test('twelve are added to the cart only once confirmed', async ({ storefront: shop }) => {
    const mug = shop.data.product();
    await shop.mount(mug.html);
    shop.$('#qty').val(12);

    await click(shop, '.tocart');
    expect(shop.$('.confirm .modal-content').text()).toContain('Add 12 of these to your cart?');
    expect(mug.addToCart.requests).toEqual([]);

    await click(shop, '.confirm .action-accept');
    expect(mug.addToCart.requests).toMatchObject([{ data: { product: String(mug.id), qty: '12' } }]);
  });

  test('the shipping step refuses a PO box, and takes a street', async ({ storefront: shop }) => {
    shop.data.customer({ addresses: [{ street: ['P.O. Box 12'] }, { street: ['3 Weir Road'] }] });
    await shop.mount(shop.data.checkout().html);
    const saved = () => shop.requests.filter(({ url }) => url.endsWith('/shipping-information'));
    const notice = (): string => shop.$('#co-shipping-method-form .message').text();

    await click(shop, 'button.continue');
    expect(notice()).toContain('We cannot deliver to a PO box.');
    // As when rates arrive.
    (await shop.load('Magento_Checkout/js/model/quote')).shippingMethod.valueHasMutated();
    expect(notice()).toContain('We cannot deliver to a PO box.');
    expect(saved()).toEqual([]);

    await click(shop, '.not-selected-item .action-select-shipping-item');
    await click(shop, 'button.continue');
    expect(saved()[0]?.data.addressInformation.shipping_address.street).toEqual(['3 Weir Road']);
    expect(notice()).toBe('');
  });
});
