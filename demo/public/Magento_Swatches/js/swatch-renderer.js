// The choice of a size, with the members and attributes that the module's mixin relies on.
define(['jquery', 'jquery-ui-modules/widget'], ($) =>
  $.widget('mage.SwatchRenderer', {
    options: { jsonConfig: {} },

    _create() {
      this._on({
        change({ target }) {
          this.element.children().removeAttr('data-option-selected');
          target.parentNode.dataset.optionSelected = target.value;
          this._Rebuild();
        },
      });
    },

    _Rebuild() {},
    getProductId() {},
  }));
