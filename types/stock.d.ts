// One block for each id in `StockModules`, as a wildcard cannot pass on the id that it matched.
// `export =` serves default, named, namespace and dynamic imports alike.

declare module 'Magento_Catalog/js/catalog-add-to-cart' {
  const value: import('magemix').ModuleValue<'Magento_Catalog/js/catalog-add-to-cart'>;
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
declare module 'Magento_Customer/js/customer-data' {
  const value: import('magemix').ModuleValue<'Magento_Customer/js/customer-data'>;
  export = value;
}
declare module 'Magento_Swatches/js/swatch-renderer' {
  const value: import('magemix').ModuleValue<'Magento_Swatches/js/swatch-renderer'>;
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
