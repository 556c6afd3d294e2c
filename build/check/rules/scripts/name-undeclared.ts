import type { Rule } from '../../rule.ts';

export default {
  code: 'name-undeclared',
  summary: 'A script uses a variable that nothing declares, or before it is declared.',
} satisfies Rule;
