import type { Rule } from '../../rule.ts';

/** It has no check. A report gives this code to each InternalError of the other rules. */
export default {
  code: 'internal-error',
  summary: 'magemix itself failed, so the check is not complete.',
} satisfies Rule;
