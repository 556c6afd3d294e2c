import $t from 'mage/translate';
import quote from 'Magento_Checkout/js/model/quote';
import { componentMixin } from 'magemix';

const PO_BOX = /\bp\.?\s*o\.?\s*box\b/i;

/** Holds the shopper on the shipping step while the address is a PO box, which couriers refuse. */
export default componentMixin('Magento_Checkout/js/view/shipping', {
  after: {
    // After the original, which is what copies the form into the quote.
    validateShippingInformation(valid) {
      const street = quote.shippingAddress()?.street ?? [];
      if (!valid || !PO_BOX.test(street.join(' '))) return valid;

      this.errorValidationMessage($t('We cannot deliver to a PO box.'));
      return false;
    },
  },
});
