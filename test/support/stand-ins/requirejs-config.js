/* oxlint-disable no-unused-vars -- The page's wrapper reads `config`. */
var config = {
  waitSeconds: 0,
  map: {
    '*': {
      ko: 'knockoutjs/knockout',
      knockout: 'knockoutjs/knockout',
      'jquery-ui-modules/widget': 'jquery/ui-modules/widget',
      uiClass: 'Magento_Ui/js/lib/core/class',
      uiElement: 'Magento_Ui/js/lib/core/collection',
      uiCollection: 'Magento_Ui/js/lib/core/collection',
      uiComponent: 'Magento_Ui/js/lib/core/collection',
    },
  },
  paths: { text: 'mage/requirejs/text', domReady: 'requirejs/domReady' },
};
