import type { Rule } from '../../rule.ts';

export default {
  code: 'minify-unsafe',
  summary: "The store's minifier corrupts a script.",
} satisfies Rule;
