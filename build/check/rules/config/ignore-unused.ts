import type { Rule } from '../../rule.ts';

/** It has no check. `check/settings` judges the comments as it applies them. */
export default {
  code: 'ignore-unused',
  summary: 'A magemix-ignore comment silences nothing.',
  isAdvice: true,
} satisfies Rule;
