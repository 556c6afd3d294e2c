// Magento's widget, with the methods and events that the module relies on.
define(['jquery', 'jquery-ui-modules/widget'], ($) =>
  $.widget('mage.catalogAddToCart', {
    options: { bindSubmit: true, addToCartButtonSelector: 'button' },

    _create() {
      if (!this.options.bindSubmit) return;
      this._on({
        submit(event) {
          event.preventDefault();
          if (!this.isBusy) this.submitForm(this.element);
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
          else this.enableAddToCartButton(form);
        })
        .fail((response) => {
          announce('ajax:addToCart:error', response);
          this.enableAddToCartButton(form, 'Not added');
        });
    },

    disableAddToCartButton(form) {
      this.isBusy = true;
      form.find(this.options.addToCartButtonSelector).text('Adding...');
    },

    // It stays busy for a moment, which covers the second half of a double click.
    enableAddToCartButton(form, outcome = 'Added') {
      const button = form.find(this.options.addToCartButtonSelector).text(outcome);
      this._delay(() => {
        this.isBusy = false;
        button.text('Add to Cart');
      }, 2000);
    },
  }));
