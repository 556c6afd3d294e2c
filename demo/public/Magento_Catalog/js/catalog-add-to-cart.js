// Magento's widget, with the methods and events that the module relies on.
define(['jquery', 'jquery-ui-modules/widget'], ($) =>
  $.widget('mage.catalogAddToCart', {
    options: { bindSubmit: true },

    _create() {
      if (!this.options.bindSubmit) return;
      this._on({
        submit(event) {
          event.preventDefault();
          this.submitForm(this.element);
        },
      });
    },

    submitForm(form) {
      this.ajaxSubmit(form);
    },

    ajaxSubmit(form) {
      const productIds = [form.find('[name=product]').val()];
      const announce = (name, response) =>
        $(document).trigger(name, { sku: form.data('productSku'), productIds, form, response });

      this.disableAddToCartButton(form);
      $.post(form.attr('action'), form.serialize(), null, 'json')
        .done((response) => {
          announce('ajax:addToCart', response);
          if (response.backUrl) location.assign(response.backUrl);
        })
        .fail((response) => announce('ajax:addToCart:error', response));
    },

    disableAddToCartButton() {},
    enableAddToCartButton() {},
  }));
