import { componentMixin, functionMixin, objectMixin, widgetMixin } from 'magemix';
import { typeOf } from './assert.ts';

const STEPS = ['Magento_Checkout/js/view/shipping', 'Magento_Checkout/js/view/payment'] as const;

componentMixin(STEPS, {
  defaults: { seen: 0 },
  after: {
    initialize() {
      typeOf(this.seen).is<number>();
      // @ts-expect-error only one of them has it
      this.setShippingInformation();
      return this;
    },
    getTemplate: (template) => template.trim(),
  },
});
// @ts-expect-error a hook needs its method on every target
componentMixin(STEPS, { before: { setShippingInformation() {} } });

widgetMixin(['Magento_Catalog/js/price-box', 'Magento_Checkout/js/sidebar'], {
  before: { _setOption: (key) => void typeOf(key).is<string>() },
});
functionMixin(
  ['Magento_Checkout/js/action/place-order', 'Magento_Checkout/js/action/set-shipping-information'],
  {
    after: (request) => request.done(() => {}),
  },
);

// One undeclared target leaves them all open.
objectMixin(['Magento_Checkout/js/model/quote', 'Other_Shop/js/model/quote'], {
  after: { anything: (result) => result },
});
declare const ids: string[];
objectMixin(ids, { before: { anything: (value) => [value] } });
