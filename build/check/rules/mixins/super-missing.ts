import type { Rule } from '../../rule.ts';

export default {
  code: 'super-missing',
  summary: 'A method that sets a component or widget up does not call the original.',
} satisfies Rule;
