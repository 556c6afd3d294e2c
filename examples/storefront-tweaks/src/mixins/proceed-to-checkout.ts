import $t from 'mage/translate';
import showAlert from 'Magento_Ui/js/modal/alert';
import { functionMixin } from 'magemix';

/** Holds the shopper on the cart page while a changed quantity has not been saved. */
export default functionMixin('Magento_Checkout/js/proceed-to-checkout', {
  // Before the original, so that this listener is ahead of the one that leaves the page.
  before(_config, button) {
    button.addEventListener('click', (event: Event) => {
      const quantities = document.querySelectorAll<HTMLInputElement>('[data-role="cart-item-qty"]');
      if ([...quantities].every((input) => input.value === input.defaultValue)) return;

      event.stopImmediatePropagation();
      showAlert({ content: $t('You changed a quantity. Update the cart before you check out.') });
    });
  },
});
