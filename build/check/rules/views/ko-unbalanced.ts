import type { Rule } from '../../rule.ts';

export default {
  code: 'ko-unbalanced',
  summary: "A template's ko comments do not pair up.",
} satisfies Rule;
