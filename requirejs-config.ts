import { defineConfig } from 'magemix/config';

export default defineConfig({
  module: 'Magemix_Recommendations',
  widgets: { magemixRecommendations: './src/widgets/recommendations.ts' },
  sequence: ['Magento_Catalog'],
});
