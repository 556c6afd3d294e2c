import $t from 'mage/translate';
import quote from 'Magento_Checkout/js/model/quote';
import { componentMixin } from 'magemix';

const PO_BOX = /\bp\.?\s*o\.?\s*box\b/i;

const isPoBox = (): boolean => PO_BOX.test(quote.shippingAddress()?.street?.join(' ') ?? '');
const refusal = (): string => $t('We cannot deliver to a PO box.');

/** Holds the shopper on the shipping step while the address is a PO box, which couriers refuse. */
export default componentMixin('Magento_Checkout/js/view/shipping', {
  after: {
    // Magento clears the message whenever rates arrive, and validating a guest's address asks for them.
    initialize() {
      quote.shippingMethod.subscribe(() => {
        if (isPoBox()) this.errorValidationMessage(refusal());
      });
    },

    // After the original, which is what copies the form into the quote.
    validateShippingInformation(valid) {
      if (!valid || !isPoBox()) return valid;

      this.errorValidationMessage(refusal());
      return false;
    },
  },
});
