import type { Rule } from '../../rule.ts';

export default {
  code: 'customer-data-early',
  summary: 'Customer data is used before it is ready.',
} satisfies Rule;
