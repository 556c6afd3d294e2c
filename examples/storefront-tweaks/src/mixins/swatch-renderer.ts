import { widgetMixin } from 'magemix';

/** Keeps the chosen swatches in the address, where Magento looks for them when the link is opened. */
export default widgetMixin('Magento_Swatches/js/swatch-renderer', {
  after: {
    _OnClick() {
      if (this.inProductList) return;

      const chosen = new URLSearchParams();
      for (const { dataset } of this.element.find('[data-option-selected]').toArray()) {
        if (dataset.attributeCode && dataset.optionSelected) {
          chosen.set(dataset.attributeCode, dataset.optionSelected);
        }
      }
      const address = new URL(location.href);
      address.hash = chosen.toString();
      history.replaceState(history.state, '', address);
    },
  },
});
