import $ from 'jquery';
import { functionMixin, objectMixin, type PaymentData } from 'magemix';
import { typeOf } from './assert.ts';

const navigator = 'Magento_Checkout/js/model/step-navigator';
const placeOrder = 'Magento_Checkout/js/action/place-order';

objectMixin('Magento_Checkout/js/model/step-navigator', {
  add: { visited: new Set<string>() },
  after: {
    setHash(_, hash) {
      typeOf(hash).is<string>();
      typeOf(this.validCodes).is<string[]>();
      this.visited.add(hash);
      window.scrollTo(0, 0);
    },
  },
});
objectMixin('Magento_Customer/js/customer-data', {
  before: { get: (name) => void name.toUpperCase(), reload: (names) => [[...names, 'acme'], true] },
});
objectMixin('Magento_Checkout/js/model/quote', {
  before: { shippingMethod: (method) => void method?.carrier_code },
});
// A function with methods of its own suits both helpers.
objectMixin('Magento_Ui/js/lib/validation/validator', { before: { addRule() {} } });
functionMixin('Magento_Ui/js/lib/validation/validator', { after: (result) => ({ ...result, passed: true }) });

// @ts-expect-error no such method
objectMixin(navigator, { after: { setHsh() {} } });
// @ts-expect-error the method has one parameter
objectMixin(navigator, { before: { setHash(_hash: string, _more: number) {} } });
// @ts-expect-error `when` answers yes or no, at once
objectMixin(navigator, { when: async () => true });

functionMixin('Magento_Checkout/js/proceed-to-checkout', {
  before(config, element) {
    typeOf(config.checkoutUrl).is<string>();
    element.classList.add('is-ready');
  },
});
functionMixin(placeOrder, {
  around(proceed, payment, messages) {
    typeOf(payment).is<PaymentData>();
    if (!payment.method) return $.Deferred().reject().promise();
    if (payment.method === 'free') return $.when(1).then(() => proceed());
    return proceed({ ...payment, extension_attributes: {} }, messages).done(() => {});
  },
});
functionMixin('Magento_Checkout/js/model/shipping-save-processor/payload-extender', {
  after(payload) {
    payload.addressInformation.extension_attributes.note = 'a';
  },
});
// `proceed` can be handed over as a callback.
functionMixin('Magento_Checkout/js/proceed-to-checkout', { around: (proceed) => setTimeout(proceed, 10) });

// @ts-expect-error the promise is dropped
functionMixin(placeOrder, { around: (proceed) => void proceed() });
// @ts-expect-error callers need `done` and `fail`, which a native promise lacks
functionMixin(placeOrder, { around: async (proceed) => proceed() });
// @ts-expect-error the same for `after`
functionMixin(placeOrder, { after: async () => {} });
// @ts-expect-error a function has no table of methods
functionMixin(placeOrder, { add: {} });
