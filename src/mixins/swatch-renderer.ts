import { widgetMixin } from 'magemix';

/** Tells the page's units which options the shopper has chosen. */
export default widgetMixin('Magento_Swatches/js/swatch-renderer', {
  after: {
    // Every change of a swatch or a drop-down ends in this.
    _Rebuild(): void {
      try {
        if (this.inProductList) return;
        const options: Record<string, string> = {};
        for (const { dataset } of this.element.find('[data-option-selected]')) {
          options[dataset.attributeCode!] = dataset.optionSelected!;
        }
        // Only the Inventory modules put the variants' SKUs on the page.
        const variantSku: string | undefined = this.options.jsonConfig.sku?.[this.getProductId()!];
        this.element.trigger('magemix:context', { options, variantSku });
      } catch {
        // The choice must reach the form whatever a listener does.
      }
    },
  },
});
