import { defineConfig } from 'magemix/config';

export default defineConfig({
  module: 'Example_CartOverride',
  mixins: [
    { source: './src/mixins/add-to-cart.ts', replaces: ['Example_StorefrontTweaks/js/mixins/add-to-cart'] },
  ],
  disable: [
    {
      target: 'Magento_Checkout/js/proceed-to-checkout',
      mixin: 'Example_StorefrontTweaks/js/mixins/proceed-to-checkout',
    },
  ],
});
