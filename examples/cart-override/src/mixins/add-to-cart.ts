import $t from 'mage/translate';
import showAlert from 'Magento_Ui/js/modal/alert';
import { widgetMixin } from 'magemix';

/** Sends large orders to the sales team. This is a courtesy: only the server can enforce a limit. */
export default widgetMixin('Magento_Catalog/js/catalog-add-to-cart', {
  options: { maxQuantity: 20 },
  around: {
    submitForm(proceed, form) {
      const { maxQuantity } = this.options;

      if (Number(form.find('[name="qty"]').val() ?? 1) <= maxQuantity) proceed();
      else
        showAlert({ content: $t('For more than %1, please contact us.').replace('%1', String(maxQuantity)) });
    },
  },
});
