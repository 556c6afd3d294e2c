// The product page's own button, with the method and event that the module's mixin relies on.
define(['jquery', 'jquery-ui-modules/widget'], ($) =>
  $.widget('mage.catalogAddToCart', {
    _create() {
      this._on({
        submit(event) {
          event.preventDefault();
          this.ajaxSubmit(this.element);
        },
      });
    },

    ajaxSubmit(form) {
      const key = /\bform_key=(\w+)/.exec(document.cookie)[1];
      $.post(form.attr('action'), `${form.serialize()}&form_key=${key}`, (response) => {
        const productIds = [form.find('[name=product]').val()];
        $(document).trigger('ajax:addToCart', { form, productIds, response });
      });
    },
  }));
