import { describe, expect, test } from 'vitest';
import { open } from './open.ts';

const { MAGENTO_ROOT } = process.env;
if (!MAGENTO_ROOT)
  process.stderr.write("Skipped the fixtures on Magento's files: MAGENTO_ROOT is not set.\n");

describe.skipIf(!MAGENTO_ROOT)("Magento's own code", () => {
  test('sends the chosen variant from a category tile', async () => {
    const shop = await open();
    const smock = shop.data.configurableProduct({
      attributes: [
        {
          code: 'size',
          options: [
            { label: 'S', inStock: false },
            { label: 'L', surcharge: 2 },
          ],
        },
      ],
    });
    await shop.mount(shop.data.category({ products: [{ price: 1200, regularPrice: 1500 }, smock] }).html);
    shop.$('[data-option-label="L"]').trigger('click');
    shop.$('.tocart').last().trigger('click');
    await shop.idle();

    const { id, options } = smock.attributes.size;
    expect(shop.$('.price').text()).toBe('$1,200.00$1,500.00$42.00');
    expect(shop.$('[data-option-label="S"]').hasClass('disabled')).toBe(true);
    expect(smock.addToCart.requests[0].data[`super_attribute[${id}]`]).toBe(String(options[1].id));
  });

  test('takes a guest through the shipping form', async () => {
    const shop = await open();
    await shop.mount(shop.data.checkout({ shippingMethods: [{}, { carrier: 'drone', amount: 20 }] }).html);
    const typed = {
      username: 'guest@example.com',
      firstname: 'A',
      lastname: 'B',
      'street[0]': '1 Weir Road',
      city: 'Reedport',
      region_id: '901',
      postcode: '97001',
      telephone: '5035550100',
    };
    for (const [name, value] of Object.entries(typed))
      shop.$(`[name="${name}"]`).val(value).trigger('change');
    await shop.idle();
    shop.$('[value="drone_drone"]')[0].click();
    shop.$('button.continue')[0].click();
    await shop.idle();

    const quote = await shop.load('Magento_Checkout/js/model/quote');
    expect(quote.shippingAddress()).toMatchObject({ city: 'Reedport', regionCode: 'OR' });
    expect(quote.totals().grand_total).toBe(30);
    expect(shop.logs.filter(({ level }) => level === 'error')).toEqual([]);
  });

  test('hides the shipping step of a virtual cart', async () => {
    const shop = await open();
    shop.data.cart({ isVirtual: true });
    await shop.mount(shop.data.checkout().html);
    expect(shop.$('#shipping').css('display')).toBe('none');
  });
});
