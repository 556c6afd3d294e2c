import type { Rule } from '../../rule.ts';

export default {
  code: 'template-missing',
  summary: 'A Knockout or PHP template has no file.',
} satisfies Rule;
