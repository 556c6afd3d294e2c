import type { Rule } from '../../rule.ts';

/** It has no check. `check/settings` judges the comments as it applies them. */
export default {
  code: 'ignore-invalid',
  summary: 'A magemix-ignore comment names no rule that it can silence.',
} satisfies Rule;
