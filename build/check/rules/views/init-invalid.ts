import type { Rule } from '../../rule.ts';

export default {
  code: 'init-invalid',
  summary: 'The JSON of x-magento-init or data-mage-init is not valid.',
} satisfies Rule;
