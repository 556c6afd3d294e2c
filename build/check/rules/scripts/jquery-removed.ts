import type { Rule } from '../../rule.ts';

export default {
  code: 'jquery-removed',
  summary: "A script calls something that the store's jQuery has removed.",
} satisfies Rule;
