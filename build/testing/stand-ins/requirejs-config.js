/* oxlint-disable no-unused-vars -- The page's wrapper reads `config`. */
var config = {
  map: {
    '*': {
      ko: 'knockoutjs/knockout',
      knockout: 'knockoutjs/knockout',
      uiClass: 'Magento_Ui/js/lib/core/class',
      uiElement: 'Magento_Ui/js/lib/core/element/element',
      uiCollection: 'Magento_Ui/js/lib/core/collection',
      uiComponent: 'Magento_Ui/js/lib/core/collection',
      uiRegistry: 'Magento_Ui/js/lib/registry/registry',
      'jquery-ui-modules': 'jquery/ui-modules',
    },
  },
  paths: { text: 'mage/requirejs/text', domReady: 'requirejs/domReady' },
};

const widgets = `accordion autocomplete button datepicker dialog draggable droppable menu mouse progressbar
  resizable selectable selectmenu slider sortable spinner tabs tooltip`;
for (const name of widgets.split(/\s+/)) {
  config.map['*'][`jquery-ui-modules/${name}`] = `jquery/ui-modules/widgets/${name}`;
}

// A store has no global `$`, so code that relies on one must fail here too.
require(['jquery'], ($) => $.noConflict());
