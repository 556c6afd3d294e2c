import type { Rule } from '../../rule.ts';

export default {
  code: 'csp-inline',
  summary: "The checkout's Content Security Policy refuses an inline script.",
} satisfies Rule;
