// Each call fails to compile, with an error that holds the text in the comment above it.
import { componentMixin, functionMixin, objectMixin, widgetMixin } from 'magemix';

const cart = 'Magento_Catalog/js/catalog-add-to-cart';

// error: Did you mean to write 'submitForm'?
widgetMixin(cart, { before: { submitFrom() {} } });
// error: exists already. Use a hook to change it.
widgetMixin(cart, { add: { submitForm() {} } });
// error: Type 'string' is not assignable to type 'boolean
widgetMixin(cart, { options: { limit: 1, bindSubmit: 'yes' } });
// error: Did you mean to write 'around'?
widgetMixin(cart, { arround: {} });

// error: Use widgetMixin for this target.
componentMixin(cart, {});
// error: Use widgetMixin for this target.
objectMixin(cart, {});
// error: Use widgetMixin for this target.
functionMixin(cart, {});
// error: Use widgetMixin for this target.
objectMixin('mage/menu', {});
// error: Use componentMixin for this target.
widgetMixin('Magento_Checkout/js/view/shipping', {});
// error: Use objectMixin for this target.
functionMixin('Magento_Checkout/js/model/quote', {});
// error: Use functionMixin for this target.
widgetMixin('Magento_Ui/js/modal/confirm', {});
// error: Use functionMixin for this target.
objectMixin('Magento_Checkout/js/action/place-order', {});

// error: This target has several widgets.
widgetMixin('mage/menu', { after: { toggle() {} } });
// error: Set export to 'navigation'.
widgetMixin('mage/menu', { export: 'nav' });
// error: This target is a single widget.
widgetMixin(cart, { export: 'catalogAddToCart' });
// error: Use componentMixin for this target.
widgetMixin([cart, 'Magento_Checkout/js/view/shipping'], {});
