import $t from 'mage/translate';
import { widgetMixin } from 'magemix';
import { ask } from '../ask.ts';

/** Asks before adding a quantity that looks like a slip of the finger. */
export default widgetMixin('Magento_Catalog/js/catalog-add-to-cart', {
  options: { confirmAbove: 10 },
  around: {
    async submitForm(proceed, form) {
      const quantity = Number(form.find('[name="qty"]').val() ?? 1);
      const question = $t('Add %1 of these to your cart?').replace('%1', String(quantity));

      if (quantity <= this.options.confirmAbove || (await ask(question))) proceed();
    },
  },
});
