import type { Rule } from '../../rule.ts';

export default {
  code: 'theme-ambiguous',
  summary: 'The store has several custom themes, and none was chosen.',
} satisfies Rule;
