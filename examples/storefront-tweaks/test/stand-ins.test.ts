// These define their own targets, so they need no Magento.
import path from 'node:path';
import { test } from 'magemix/testing';
import { expect, vi } from 'vitest';

vi.setConfig({ testTimeout: 60_000 });
test.override({ storefrontOptions: { store: false, project: path.dirname(import.meta.dirname) } });

test.for([
  { quantity: 10, questions: 0, added: 1 },
  { quantity: 11, questions: 1, added: 0 },
])('adding $quantity asks $questions times', async ({ quantity, questions, added }, { storefront: shop }) => {
  const submitForm = vi.fn();
  const confirm = shop.stub('Magento_Ui/js/modal/confirm', vi.fn());
  shop.define('Magento_Catalog/js/catalog-add-to-cart', ['jquery', 'jquery-ui-modules/widget'], ($) =>
    $.widget('mage.catalogAddToCart', { submitForm }),
  );
  const addToCart = await shop.load('Magento_Catalog/js/catalog-add-to-cart');
  const form = shop.$(`<form><input name="qty" value="${quantity}"></form>`);

  addToCart({}, form).submitForm(form);
  await shop.idle();

  expect(confirm).toHaveBeenCalledTimes(questions);
  expect(submitForm).toHaveBeenCalledTimes(added);
});

test.for([
  { street: 'PO Box 12', valid: false },
  { street: '12 Depo Boxwood Way', valid: true },
])('$street is valid: $valid', async ({ street, valid }, { storefront: shop }) => {
  const [address] = shop.data.customer({ addresses: [{ street: [street] }] }).addresses;
  shop.stub('Magento_Checkout/js/model/quote', {
    shippingAddress: () => address,
    shippingMethod: { subscribe() {} },
  });
  shop.define('Magento_Checkout/js/view/shipping', ['uiComponent'], (Component) =>
    Component.extend({ validateShippingInformation: () => true, errorValidationMessage() {} }),
  );
  const Shipping = await shop.load('Magento_Checkout/js/view/shipping');

  expect(new Shipping().validateShippingInformation()).toBe(valid);
});
