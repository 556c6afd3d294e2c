const widget = (name: string, members: string) =>
  `define(['jquery', 'jquery-ui-modules/widget'], ($) => $.widget('mage.${name}', ${members}));`;

// Like the real dialogs, these depend on the modal.
const DIALOG = `define(['jquery', 'Magento_Ui/js/modal/modal'], ($) => ({ content, actions }) => {
  const dialog = $('<aside class="confirm">').append($('<div class="modal-content">').text(content)).appendTo('body');
  for (const [name, action] of [['accept', 'confirm'], ['dismiss', 'cancel']]) {
    $('<button>').addClass('action-' + name).appendTo(dialog).on('click', () => actions?.[action]());
  }
});`;

const STAND_INS = {
  'Magento_Catalog/js/catalog-add-to-cart': widget(
    'catalogAddToCart',
    `{ submitForm(form) { this.ajaxSubmit(form); } }`,
  ),
  'Magento_Ui/js/modal/modal': widget(
    'modal',
    `{
      _create() { this.modal = $('<aside>').append(this.element).appendTo('body'); },
      openModal() { this.options.isOpen = true; },
      closeModal() { this.options.isOpen = false; return this.element; },
    }`,
  ),
  'Magento_Ui/js/modal/confirm': DIALOG,
  'Magento_Ui/js/modal/alert': DIALOG,
  'Magento_Ui/js/grid/controls/columns': `define(['uiCollection'], (Collection) =>
    Collection.extend({ isDisabled: () => false }));`,
  'Magento_Checkout/js/model/step-navigator': `define({ setHash(step) { location.hash = step; } });`,
  'Magento_Checkout/js/proceed-to-checkout': `define(() => ({ checkoutUrl }, button) => {
    button.addEventListener('click', () => location.assign(checkoutUrl));
  });`,
};

// The real one is rendered by the example's own tests.
const ALWAYS = {
  'Magento_Swatches/js/swatch-renderer': widget(
    'SwatchRenderer',
    `{ _OnClick(swatch) { swatch.parent().attr('data-option-selected', swatch.data('option-id')); } }`,
  ),
};

/** Stand-ins for what the examples mix into and import. With MAGENTO_ROOT, most are left to the tree. */
export const targets: Record<string, string> = process.env.MAGENTO_ROOT
  ? ALWAYS
  : { ...STAND_INS, ...ALWAYS };
