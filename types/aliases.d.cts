// The short names that Magento's own requirejs-config.js files give to modules.
// The star matches nothing. It makes each a pattern, which gives way to an exact declaration from
// `magemix types`: between two exact ones, the order of the files would decide.

declare module 'ko' {
  const value: import('magemix').Knockout;
  export = value;
}
declare module 'c*atalogAddToCart' {
  const value: Magemix.ImportedModuleValue<'Magento_Catalog/js/catalog-add-to-cart', 'catalogAddToCart'>;
  export = value;
}
declare module 'c*ollapsible' {
  const value: Magemix.ImportedModuleValue<'mage/collapsible', 'collapsible'>;
  export = value;
}
declare module 'c*onfigurable' {
  const value: Magemix.ImportedModuleValue<'Magento_ConfigurableProduct/js/configurable', 'configurable'>;
  export = value;
}
declare module 'p*riceBox' {
  const value: Magemix.ImportedModuleValue<'Magento_Catalog/js/price-box', 'priceBox'>;
  export = value;
}
declare module 'p*riceUtils' {
  const value: Magemix.ImportedModuleValue<'Magento_Catalog/js/price-utils', 'priceUtils'>;
  export = value;
}
declare module 'p*roceedToCheckout' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/proceed-to-checkout', 'proceedToCheckout'>;
  export = value;
}
declare module 's*idebar' {
  const value: Magemix.ImportedModuleValue<'Magento_Checkout/js/sidebar', 'sidebar'>;
  export = value;
}
declare module 'u*iClass' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/lib/core/class', 'uiClass'>;
  export = value;
}
declare module 'u*iCollection' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/lib/core/collection', 'uiCollection'>;
  export = value;
}
declare module 'u*iComponent' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/lib/core/collection', 'uiComponent'>;
  export = value;
}
declare module 'u*iElement' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/lib/core/element/element', 'uiElement'>;
  export = value;
}
declare module 'u*iRegistry' {
  const value: Magemix.ImportedModuleValue<'Magento_Ui/js/lib/registry/registry', 'uiRegistry'>;
  export = value;
}

// These have no declaration. Names that npm packages also have are left to those packages' types.
declare module 'a*ccordion';
declare module 'a*ctionLink';
declare module 'a*ddClass';
declare module 'a*ddToCart';
declare module 'a*ddToWishlist';
declare module 'a*ddress';
declare module 'a*ddressValidation';
declare module 'a*dobeImsReauth';
declare module 'b*aseImage';
declare module 'b*illingLoader';
declare module 'b*readcrumbs';
declare module 'b*undleOption';
declare module 'b*utton';
declare module 'b*uttonAdapter';
declare module 'c*alendar';
declare module 'c*ancelOrderModal';
declare module 'c*aptcha';
declare module 'c*artUpdate';
declare module 'c*atalogGallery';
declare module 'c*atalogSearch';
declare module 'c*ategoryCheckboxTree';
declare module 'c*ategoryForm';
declare module 'c*ategoryTree';
declare module 'c*hangeEmailPassword';
declare module 'c*hartJs';
declare module 'c*heckoutBalance';
declare module 'c*heckoutData';
declare module 'c*heckoutLoader';
declare module 'c*ompareList';
declare module 'c*onfigurableVariationQty';
declare module 'c*onfirmRedirect';
declare module 'c*onsoleLogger';
declare module 'c*ookieNotices';
declare module 'c*ookieStatus';
declare module 'c*reditCardType';
declare module 'd*eletableItem';
declare module 'd*eleteUserAccount';
declare module 'd*irectoryRegionUpdater';
declare module 'd*iscountCode';
declare module 'd*omReady';
declare module 'd*ownloadable';
declare module 'd*ropdown';
declare module 'd*ropdownDialog';
declare module 'e*avInputTypes';
declare module 'e*ditTrigger';
declare module 'e*scaper';
declare module 'f*ieldsetControls';
declare module 'f*ieldsetResetControl';
declare module 'f*loatingHeader';
declare module 'f*olderTree';
declare module 'f*orm';
declare module 'f*otoramaVideoEvents';
declare module 'f*ptAttribute';
declare module 'g*iftMessage';
declare module 'g*iftOptions';
declare module 'g*lobalSessionLoader';
declare module 'g*oogle-map';
declare module 'g*roupedProduct';
declare module 'i*ntegration';
declare module 'i*temTable';
declare module 'j*arallax-wrapper';
declare module 'j*arallaxVideo';
declare module 'l*oadIcons';
declare module 'l*oadPlayer';
declare module 'l*oader';
declare module 'l*oaderAjax';
declare module 'm*ageTranslationDictionary';
declare module 'm*ageUtils';
declare module 'm*atchMedia';
declare module 'm*ediaUploader';
declare module 'm*ediabrowser';
declare module 'm*enu';
declare module 'm*ultiShipping';
declare module 'm*ultiShippingBalance';
declare module 'n*ewCategoryDialog';
declare module 'n*ewVideoDialog';
declare module 'n*ewsletterSignUp';
declare module 'n*onceInjector';
declare module 'n*otification';
declare module 'o*penVideoModal';
declare module 'o*rderEditDialog';
declare module 'o*rderOverview';
declare module 'o*rderReview';
declare module 'o*rdersReturns';
declare module 'p*ageCache';
declare module 'p*asswordStrengthIndicator';
declare module 'p*ayment';
declare module 'p*aypalCheckout';
declare module 'p*opupWindow';
declare module 'p*riceBundle';
declare module 'p*riceOptionDate';
declare module 'p*riceOptionFile';
declare module 'p*riceOptions';
declare module 'p*roductAttributes';
declare module 'p*roductGallery';
declare module 'p*roductListToolbarForm';
declare module 'p*roductSummary';
declare module 'p*rototype';
declare module 'q*uickSearch';
declare module 'r*ecentlyViewedProducts';
declare module 'r*edirectUrl';
declare module 'r*egionUpdater';
declare module 'r*elatedProducts';
declare module 'r*equireCookie';
declare module 'r*jsResolver';
declare module 'r*olesTree';
declare module 'r*owBuilder';
declare module 's*criptLoader';
declare module 's*hoppingCart';
declare module 's*howPassword';
declare module 's*lide';
declare module 's*ticky';
declare module 's*ubscriptionStatusResolver';
declare module 's*uggest';
declare module 's*watchesProductAttributes';
declare module 's*ystemMessageDialog';
declare module 't*abs';
declare module 't*axToggle';
declare module 't*estConnection';
declare module 't*oggleAdvanced';
declare module 't*oolbarEntry';
declare module 't*ooltip';
declare module 't*ranslateInline';
declare module 't*ransparent';
declare module 't*reeSuggest';
declare module 'u*iEvents';
declare module 'u*iLayout';
declare module 'u*psellProducts';
declare module 'v*alidation';
declare module 'v*imeoWrapper';
declare module 'w*ishlist';
declare module 'w*ishlistSearch';
declare module 'w*ysiwygAdapter';
