import type { Rule } from '../../rule.ts';

export default {
  code: 'define-in-head',
  summary: "A layout's head has a script with an anonymous define.",
} satisfies Rule;
