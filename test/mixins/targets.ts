import { readFileSync } from 'node:fs';

const widget = (name: string, members: string) =>
  `define(['jquery', 'jquery-ui-modules/widget'], ($) => $.widget('mage.${name}', ${members}));`;

export const STAND_INS = {
  'Magento_Catalog/js/catalog-add-to-cart': readFileSync(
    new URL('../../demo/public/Magento_Catalog/js/catalog-add-to-cart.js', import.meta.url),
    'utf8',
  ),
  'Magento_Swatches/js/swatch-renderer': widget(
    'SwatchRenderer',
    `{
      _create() {
        this.inProductList = this.element.closest('.product-item').length > 0;
        for (const { id, code, options } of Object.values(this.options.jsonConfig.attributes)) {
          const group = $('<div>').attr('data-attribute-code', code).appendTo(this.element);
          const input = $('<input>').attr('name', 'super_attribute[' + id + ']').appendTo(group);
          for (const option of options) {
            $('<div class="swatch-option">').attr('data-option-label', option.label).appendTo(group).on('click', () => {
              const value = group.attr('data-option-selected') === option.id ? null : option.id;
              group.attr('data-option-selected', value).data('products', value && option.products);
              this._Rebuild();
              input.val(value);
            });
          }
        }
      },
      _Rebuild() {},
      getProductId() {
        const lists = this.element.find('[data-option-selected]').get().map((group) => $(group).data('products'));
        const ids = (lists[0] ?? []).filter((id) => lists.every((list) => list.includes(id)));
        return ids.length === 1 ? ids[0] : null;
      },
    }`,
  ),
  'Magento_Catalog/js/price-box': `define(() => () => {});`,
  'Magento_Catalog/js/price-utils': `define({ formatPrice: String, formatPriceLocale: String });`,
  'Magento_Checkout/js/proceed-to-checkout': `define(['jquery'], ($) => ({ checkoutUrl }, button) => {
    $(button).on('click', () => location.assign(checkoutUrl));
  });`,
  'Magento_Checkout/js/model/step-navigator': `define(() => {
    const steps = [];
    return {
      registerStep(code, alias, title, isVisible) {
        if (steps.some((step) => step.code === code)) throw new Error(code + ' is already registered');
        steps.push({ code, isVisible });
      },
      next() {
        const at = steps.findIndex((step) => step.isVisible());
        steps[at].isVisible(false);
        steps[at + 1].isVisible(true);
        location.hash = steps[at + 1].code;
      },
    };
  });`,
  'Magento_Checkout/js/model/place-order': `define(['mage/storage'], (storage) => (url, payload) =>
    storage.post(url, JSON.stringify(payload)));`,
};

/** Stand-ins for what the module mixes into. With MAGENTO_ROOT, the tree's own files run. */
export const targets: Record<string, string> = process.env.MAGENTO_ROOT ? {} : STAND_INS;
