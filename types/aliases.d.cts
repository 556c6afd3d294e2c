// The short names that Magento's own requirejs-config.js files give to modules.

declare module 'ko' {
  const value: import('magemix').Knockout;
  export = value;
}
declare module 'catalogAddToCart' {
  const value: import('magemix').ModuleValue<'Magento_Catalog/js/catalog-add-to-cart'>;
  export = value;
}
declare module 'collapsible' {
  const value: import('magemix').ModuleValue<'mage/collapsible'>;
  export = value;
}
declare module 'configurable' {
  const value: import('magemix').ModuleValue<'Magento_ConfigurableProduct/js/configurable'>;
  export = value;
}
declare module 'priceBox' {
  const value: import('magemix').ModuleValue<'Magento_Catalog/js/price-box'>;
  export = value;
}
declare module 'priceUtils' {
  const value: import('magemix').ModuleValue<'Magento_Catalog/js/price-utils'>;
  export = value;
}
declare module 'proceedToCheckout' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/proceed-to-checkout'>;
  export = value;
}
declare module 'sidebar' {
  const value: import('magemix').ModuleValue<'Magento_Checkout/js/sidebar'>;
  export = value;
}
declare module 'uiClass' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/lib/core/class'>;
  export = value;
}
declare module 'uiCollection' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/lib/core/collection'>;
  export = value;
}
declare module 'uiComponent' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/lib/core/collection'>;
  export = value;
}
declare module 'uiElement' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/lib/core/element/element'>;
  export = value;
}
declare module 'uiRegistry' {
  const value: import('magemix').ModuleValue<'Magento_Ui/js/lib/registry/registry'>;
  export = value;
}

// These have no declaration. Names that npm packages also have are left to those packages' types.
declare module 'accordion';
declare module 'actionLink';
declare module 'addClass';
declare module 'addToCart';
declare module 'addToWishlist';
declare module 'address';
declare module 'addressValidation';
declare module 'adobeImsReauth';
declare module 'baseImage';
declare module 'billingLoader';
declare module 'breadcrumbs';
declare module 'bundleOption';
declare module 'button';
declare module 'buttonAdapter';
declare module 'calendar';
declare module 'cancelOrderModal';
declare module 'captcha';
declare module 'cartUpdate';
declare module 'catalogGallery';
declare module 'catalogSearch';
declare module 'categoryCheckboxTree';
declare module 'categoryForm';
declare module 'categoryTree';
declare module 'changeEmailPassword';
declare module 'chartJs';
declare module 'checkoutBalance';
declare module 'checkoutData';
declare module 'checkoutLoader';
declare module 'compareList';
declare module 'configurableVariationQty';
declare module 'confirmRedirect';
declare module 'consoleLogger';
declare module 'cookieNotices';
declare module 'cookieStatus';
declare module 'creditCardType';
declare module 'deletableItem';
declare module 'deleteUserAccount';
declare module 'directoryRegionUpdater';
declare module 'discountCode';
declare module 'domReady';
declare module 'downloadable';
declare module 'dropdown';
declare module 'dropdownDialog';
declare module 'eavInputTypes';
declare module 'editTrigger';
declare module 'escaper';
declare module 'fieldsetControls';
declare module 'fieldsetResetControl';
declare module 'floatingHeader';
declare module 'folderTree';
declare module 'form';
declare module 'fotoramaVideoEvents';
declare module 'fptAttribute';
declare module 'giftMessage';
declare module 'giftOptions';
declare module 'globalSessionLoader';
declare module 'google-map';
declare module 'groupedProduct';
declare module 'integration';
declare module 'itemTable';
declare module 'jarallax-wrapper';
declare module 'jarallaxVideo';
declare module 'loadIcons';
declare module 'loadPlayer';
declare module 'loader';
declare module 'loaderAjax';
declare module 'mageTranslationDictionary';
declare module 'mageUtils';
declare module 'matchMedia';
declare module 'mediaUploader';
declare module 'mediabrowser';
declare module 'menu';
declare module 'multiShipping';
declare module 'multiShippingBalance';
declare module 'newCategoryDialog';
declare module 'newVideoDialog';
declare module 'newsletterSignUp';
declare module 'nonceInjector';
declare module 'notification';
declare module 'openVideoModal';
declare module 'orderEditDialog';
declare module 'orderOverview';
declare module 'orderReview';
declare module 'ordersReturns';
declare module 'pageCache';
declare module 'passwordStrengthIndicator';
declare module 'payment';
declare module 'paypalCheckout';
declare module 'popupWindow';
declare module 'priceBundle';
declare module 'priceOptionDate';
declare module 'priceOptionFile';
declare module 'priceOptions';
declare module 'productAttributes';
declare module 'productGallery';
declare module 'productListToolbarForm';
declare module 'productSummary';
declare module 'prototype';
declare module 'quickSearch';
declare module 'recentlyViewedProducts';
declare module 'redirectUrl';
declare module 'regionUpdater';
declare module 'relatedProducts';
declare module 'requireCookie';
declare module 'rjsResolver';
declare module 'rolesTree';
declare module 'rowBuilder';
declare module 'scriptLoader';
declare module 'shoppingCart';
declare module 'showPassword';
declare module 'slide';
declare module 'sticky';
declare module 'subscriptionStatusResolver';
declare module 'suggest';
declare module 'swatchesProductAttributes';
declare module 'systemMessageDialog';
declare module 'tabs';
declare module 'taxToggle';
declare module 'testConnection';
declare module 'toggleAdvanced';
declare module 'toolbarEntry';
declare module 'tooltip';
declare module 'translateInline';
declare module 'transparent';
declare module 'treeSuggest';
declare module 'uiEvents';
declare module 'uiLayout';
declare module 'upsellProducts';
declare module 'validation';
declare module 'vimeoWrapper';
declare module 'wishlist';
declare module 'wishlistSearch';
declare module 'wysiwygAdapter';
