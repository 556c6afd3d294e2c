// One block for each id in `StockModules`, as a wildcard cannot pass on the id that it matched.
// `export =` serves default, named, namespace and dynamic imports alike, and needs a CommonJS file.
// The star is meant to match nothing. It makes each block a pattern, which gives way to the exact one from
// `magemix types`, whose definition is Magento's own file.

declare module 'Magento_Catalog/j*s/catalog-add-to-cart' {
  const value: Magemix.ImportedModuleValue<'Magento_Catalog/js/catalog-add-to-cart'>;
  export = value;
}
declare module 'Magento_Catalog/j*s/price-box' {
  const value: Magemix.ImportedModuleValue<'Magento_Catalog/js/price-box'>;
  export = value;
}
declare module 'Magento_Catalog/j*s/price-utils' {
  const value: Magemix.ImportedModuleValue<'Magento_Catalog/js/price-utils'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/action/place-order' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/action/place-order'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/action/redirect-on-success' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/action/redirect-on-success'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/action/select-payment-method' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/action/select-payment-method'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/action/select-shipping-method' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/action/select-shipping-method'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/action/set-billing-address' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/action/set-billing-address'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/action/set-payment-information' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/action/set-payment-information'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/action/set-payment-information-extended' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/action/set-payment-information-extended'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/action/set-shipping-information' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/action/set-shipping-information'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/model/checkout-data-resolver' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/model/checkout-data-resolver'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/model/full-screen-loader' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/model/full-screen-loader'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/model/payment/additional-validators' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/model/payment/additional-validators'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/model/place-order' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/model/place-order'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/model/quote' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/model/quote'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/model/shipping-save-processor/payload-extender' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/model/shipping-save-processor/payload-extender'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/model/step-navigator' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/model/step-navigator'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/proceed-to-checkout' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/proceed-to-checkout'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/sidebar' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/sidebar'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/view/billing-address' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/view/billing-address'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/view/minicart' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/view/minicart'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/view/payment' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/view/payment'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/view/payment/default' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/view/payment/default'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/view/shipping' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/view/shipping'>;
  export = value;
}
declare module 'Magento_Checkout/j*s/view/summary/abstract-total' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/view/summary/abstract-total'>;
  export = value;
}
declare module 'Magento_ConfigurableProduct/j*s/configurable' {
  const value: Magemix.ImportedModuleValue<'Magento_ConfigurableProduct/js/configurable'>;
  export = value;
}
declare module 'Magento_Customer/j*s/customer-data' {
  const value: Magemix.ImportedModuleValue<'Magento_Customer/js/customer-data'>;
  export = value;
}
declare module 'Magento_Swatches/j*s/swatch-renderer' {
  const value: Magemix.ImportedModuleValue<'Magento_Swatches/js/swatch-renderer'>;
  export = value;
}
declare module 'Magento_Ui/j*s/form/element/abstract' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/form/element/abstract'>;
  export = value;
}
declare module 'Magento_Ui/j*s/form/form' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/form/form'>;
  export = value;
}
declare module 'Magento_Ui/j*s/grid/columns/column' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/grid/columns/column'>;
  export = value;
}
declare module 'Magento_Ui/j*s/grid/controls/columns' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/grid/controls/columns'>;
  export = value;
}
declare module 'Magento_Ui/j*s/lib/core/class' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/lib/core/class'>;
  export = value;
}
declare module 'Magento_Ui/j*s/lib/core/collection' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/lib/core/collection'>;
  export = value;
}
declare module 'Magento_Ui/j*s/lib/core/element/element' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/lib/core/element/element'>;
  export = value;
}
declare module 'Magento_Ui/j*s/lib/registry/registry' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/lib/registry/registry'>;
  export = value;
}
declare module 'Magento_Ui/j*s/lib/validation/validator' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/lib/validation/validator'>;
  export = value;
}
declare module 'Magento_Ui/j*s/modal/alert' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/modal/alert'>;
  export = value;
}
declare module 'Magento_Ui/j*s/modal/confirm' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/modal/confirm'>;
  export = value;
}
declare module 'Magento_Ui/j*s/modal/modal' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/modal/modal'>;
  export = value;
}
declare module 'Magento_Ui/j*s/model/messageList' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/model/messageList'>;
  export = value;
}
declare module 'Magento_Ui/j*s/model/messages' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/model/messages'>;
  export = value;
}
declare module 'mage/c*ollapsible' {
  const value: Magemix.ImportedModuleValue<'mage/collapsible'>;
  export = value;
}
declare module 'mage/m*enu' {
  const value: Magemix.ImportedModuleValue<'mage/menu'>;
  export = value;
}
declare module 'mage/s*torage' {
  const value: Magemix.ImportedModuleValue<'mage/storage'>;
  export = value;
}
declare module 'mage/t*ranslate' {
  const value: Magemix.ImportedModuleValue<'mage/translate'>;
  export = value;
}
declare module 'mage/u*rl' {
  const value: Magemix.ImportedModuleValue<'mage/url'>;
  export = value;
}
declare module 'mage/u*tils/wrapper' {
  const value: Magemix.ImportedModuleValue<'mage/utils/wrapper'>;
  export = value;
}
declare module 'mage/v*alidation' {
  const value: Magemix.ImportedModuleValue<'mage/validation'>;
  export = value;
}
// These would match the pattern of `mage/validation`.
declare module 'mage/validation/*';
