import type { Rule } from '../../rule.ts';

export default {
  code: 'syntax-error',
  summary: 'A script does not parse.',
} satisfies Rule;
