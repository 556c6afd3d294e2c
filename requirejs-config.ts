import { defineConfig } from 'magemix/config';

export default defineConfig({
  module: 'Magemix_Recommendations',
  widgets: { magemixRecommendations: './src/widgets/recommendations.ts' },
  mixins: [
    { source: './src/mixins/swatch-renderer.ts', optional: true },
    { source: './src/mixins/add-to-cart.ts' },
    { source: './src/mixins/proceed-to-checkout.ts' },
    { source: './src/mixins/step-navigator.ts' },
    { source: './src/mixins/place-order.ts' },
  ],
  sequence: ['Magento_Catalog', 'Magento_Checkout', 'Magento_Cms', 'Magento_Csp', 'Magento_Widget'],
  bundle: true,
  minify: true,
});
