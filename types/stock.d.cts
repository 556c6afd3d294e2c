// One block for each id in `StockModules`, as a wildcard cannot pass on the id that it matched.
// `export =` serves default, named, namespace and dynamic imports alike, and needs a CommonJS file.

declare module 'Magento_Catalog/js/catalog-add-to-cart' {
  const value: import('magemix').ModuleValue<'Magento_Catalog/js/catalog-add-to-cart'>;
  export = value;
}
declare module 'Magento_Catalog/js/price-box' {
  const value: import('magemix').ModuleValue<'Magento_Catalog/js/price-box'>;
  export = value;
}
declare module 'Magento_Catalog/js/price-utils' {
  const value: import('magemix').ModuleValue<'Magento_Catalog/js/price-utils'>;
  export = value;
}
declare module 'Magento_Checkout/js/action/place-order' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/action/place-order'>;
  export = value;
}
declare module 'Magento_Checkout/js/action/redirect-on-success' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/action/redirect-on-success'>;
  export = value;
}
declare module 'Magento_Checkout/js/action/select-payment-method' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/action/select-payment-method'>;
  export = value;
}
declare module 'Magento_Checkout/js/action/select-shipping-method' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/action/select-shipping-method'>;
  export = value;
}
declare module 'Magento_Checkout/js/action/set-billing-address' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/action/set-billing-address'>;
  export = value;
}
declare module 'Magento_Checkout/js/action/set-payment-information' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/action/set-payment-information'>;
  export = value;
}
declare module 'Magento_Checkout/js/action/set-payment-information-extended' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/action/set-payment-information-extended'>;
  export = value;
}
declare module 'Magento_Checkout/js/action/set-shipping-information' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/action/set-shipping-information'>;
  export = value;
}
declare module 'Magento_Checkout/js/model/checkout-data-resolver' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/model/checkout-data-resolver'>;
  export = value;
}
declare module 'Magento_Checkout/js/model/full-screen-loader' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/model/full-screen-loader'>;
  export = value;
}
declare module 'Magento_Checkout/js/model/payment/additional-validators' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/model/payment/additional-validators'>;
  export = value;
}
declare module 'Magento_Checkout/js/model/place-order' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/model/place-order'>;
  export = value;
}
declare module 'Magento_Checkout/js/model/quote' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/model/quote'>;
  export = value;
}
declare module 'Magento_Checkout/js/model/shipping-save-processor/payload-extender' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/model/shipping-save-processor/payload-extender'>;
  export = value;
}
declare module 'Magento_Checkout/js/model/step-navigator' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/model/step-navigator'>;
  export = value;
}
declare module 'Magento_Checkout/js/proceed-to-checkout' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/proceed-to-checkout'>;
  export = value;
}
declare module 'Magento_Checkout/js/sidebar' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/sidebar'>;
  export = value;
}
declare module 'Magento_Checkout/js/view/billing-address' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/view/billing-address'>;
  export = value;
}
declare module 'Magento_Checkout/js/view/minicart' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/view/minicart'>;
  export = value;
}
declare module 'Magento_Checkout/js/view/payment' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/view/payment'>;
  export = value;
}
declare module 'Magento_Checkout/js/view/payment/default' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/view/payment/default'>;
  export = value;
}
declare module 'Magento_Checkout/js/view/shipping' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/view/shipping'>;
  export = value;
}
declare module 'Magento_Checkout/js/view/summary/abstract-total' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/view/summary/abstract-total'>;
  export = value;
}
declare module 'Magento_ConfigurableProduct/js/configurable' {
  const value: import('magemix').ModuleValue<'Magento_ConfigurableProduct/js/configurable'>;
  export = value;
}
declare module 'Magento_Customer/js/customer-data' {
  const value: import('magemix').ModuleValue<'Magento_Customer/js/customer-data'>;
  export = value;
}
declare module 'Magento_Swatches/js/swatch-renderer' {
  const value: import('magemix').ModuleValue<'Magento_Swatches/js/swatch-renderer'>;
  export = value;
}
declare module 'Magento_Ui/js/form/element/abstract' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/form/element/abstract'>;
  export = value;
}
declare module 'Magento_Ui/js/form/form' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/form/form'>;
  export = value;
}
declare module 'Magento_Ui/js/grid/columns/column' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/grid/columns/column'>;
  export = value;
}
declare module 'Magento_Ui/js/grid/controls/columns' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/grid/controls/columns'>;
  export = value;
}
declare module 'Magento_Ui/js/lib/core/class' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/lib/core/class'>;
  export = value;
}
declare module 'Magento_Ui/js/lib/core/collection' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/lib/core/collection'>;
  export = value;
}
declare module 'Magento_Ui/js/lib/core/element/element' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/lib/core/element/element'>;
  export = value;
}
declare module 'Magento_Ui/js/lib/registry/registry' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/lib/registry/registry'>;
  export = value;
}
declare module 'Magento_Ui/js/lib/validation/validator' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/lib/validation/validator'>;
  export = value;
}
declare module 'Magento_Ui/js/modal/alert' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/modal/alert'>;
  export = value;
}
declare module 'Magento_Ui/js/modal/confirm' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/modal/confirm'>;
  export = value;
}
declare module 'Magento_Ui/js/modal/modal' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/modal/modal'>;
  export = value;
}
declare module 'Magento_Ui/js/model/messageList' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/model/messageList'>;
  export = value;
}
declare module 'Magento_Ui/js/model/messages' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/model/messages'>;
  export = value;
}
declare module 'mage/collapsible' {
  const value: import('magemix').ModuleValue<'mage/collapsible'>;
  export = value;
}
declare module 'mage/menu' {
  const value: import('magemix').ModuleValue<'mage/menu'>;
  export = value;
}
declare module 'mage/storage' {
  const value: import('magemix').ModuleValue<'mage/storage'>;
  export = value;
}
declare module 'mage/translate' {
  const value: import('magemix').ModuleValue<'mage/translate'>;
  export = value;
}
declare module 'mage/url' {
  const value: import('magemix').ModuleValue<'mage/url'>;
  export = value;
}
declare module 'mage/utils/wrapper' {
  const value: import('magemix').ModuleValue<'mage/utils/wrapper'>;
  export = value;
}
declare module 'mage/validation' {
  const value: import('magemix').ModuleValue<'mage/validation'>;
  export = value;
}
