import type { Rule } from '../../rule.ts';

export default {
  code: 'override-misplaced',
  summary: "A theme's file is in a folder where it overrides nothing.",
} satisfies Rule;
