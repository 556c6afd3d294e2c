import { expect, onTestFinished, vi } from 'vitest';
import { createStorefront, type StorefrontOptions } from '../../build/testing/index.ts';
import { targets } from './targets.ts';

/** A page with the examples' targets, and what a shopper can do on it. Its console must stay clean. */
export async function openShop(options: StorefrontOptions) {
  const page = await createStorefront({ ...options, files: { ...targets, ...options.files } });
  onTestFinished(() => {
    page.close();
    expect(page.logs).toEqual([]);
  });
  const { $ } = page;

  return {
    ...page,
    $,

    /** Submits a product form, and gives a spy on the request that adds to the cart. */
    async addToCart(quantity: number) {
      const AddToCart = await page.load('Magento_Catalog/js/catalog-add-to-cart');
      const form = $(`<form><input name="qty" value="${quantity}"></form>`);
      const widget = AddToCart({}, form);
      widget.ajaxSubmit = vi.fn();
      widget.submitForm(form);
      return widget.ajaxSubmit;
    },

    /** Presses the cart's checkout button with a saved quantity of 1. Tells whether the checkout opened. */
    async checkOut(typedQuantity: number): Promise<boolean> {
      const proceedToCheckout = await page.load('Magento_Checkout/js/proceed-to-checkout');
      $('<input data-role="cart-item-qty" value="1">').val(typedQuantity).appendTo('body');
      const [button] = $('<button>').appendTo('body');
      proceedToCheckout({ checkoutUrl: '#checkout' }, button);
      button.click();
      return page.window.location.hash === '#checkout';
    },

    /** Waits for a dialog, presses one of its buttons, and gives its text. */
    async answer(button: 'accept' | 'dismiss'): Promise<string> {
      await page.idle();
      const dialog = $('.confirm:not(.answered)')[0];
      $(dialog).addClass('answered').find(`.action-${button}`).trigger('click');
      await page.idle();
      return $(dialog).find('.modal-content').text().trim();
    },
  };
}
