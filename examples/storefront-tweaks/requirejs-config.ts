import { defineConfig } from 'magemix/config';

export default defineConfig({
  module: 'Example_StorefrontTweaks',
  mixins: [
    { source: './src/mixins/add-to-cart.ts' },
    { source: './src/mixins/grid-columns.ts', area: 'base' },
    { source: './src/mixins/modal.ts' },
    { source: './src/mixins/proceed-to-checkout.ts' },
    { source: './src/mixins/shipping.ts' },
    { source: './src/mixins/step-navigator.ts' },
    {
      source: './src/mixins/swatch-renderer.ts',
      // Inside Inventory's mixin, so that the address is right by the time its stock request starts.
      appliedBefore: ['Magento_InventorySwatchesFrontendUi/js/swatch-renderer'],
    },
  ],
});
