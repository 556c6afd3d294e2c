import path from 'node:path';
import { test } from 'magemix/testing';
import { expect, vi } from 'vitest';

const ADD_TO_CART = 'Magento_Catalog/js/catalog-add-to-cart';
const { MAGENTO_ROOT } = process.env;
if (!MAGENTO_ROOT)
  process.stderr.write("Skipped cart-override on Magento's files: MAGENTO_ROOT is not set.\n");

vi.setConfig({ testTimeout: 60_000 });

// This project, and the one that it overrides.
const project = ['..', '../../storefront-tweaks'].map((folder) => path.join(import.meta.dirname, folder));
test.override({ storefrontOptions: { project } });

test("this mixin takes the place of the other module's", async ({ openStorefront }) => {
  const shop = await openStorefront({ store: false });
  shop.stub('Magento_Ui/js/modal/alert', vi.fn());
  shop.define(ADD_TO_CART, ['jquery', 'jquery-ui-modules/widget'], ($) =>
    $.widget('mage.catalogAddToCart', { submitForm() {} }),
  );

  await shop.load(ADD_TO_CART);

  expect(shop.appliedMixins(ADD_TO_CART)).toEqual(['Example_CartOverride/js/mixins/add-to-cart']);
});

test.skipIf(!MAGENTO_ROOT)(
  "Magento's form refuses 21, and adds twelve without a question",
  async ({ storefront: shop }) => {
    const mug = shop.data.product();
    await shop.mount(mug.html);

    for (const quantity of [21, 12]) {
      shop.$('#qty').val(quantity);
      shop.$('.tocart').trigger('click');
      await shop.idle();
    }

    expect(shop.$('.modal-content').text().trim()).toBe('For more than 20, please contact us.');
    expect(mug.addToCart.requests.map(({ data }) => data.qty)).toEqual(['12']);
  },
);
