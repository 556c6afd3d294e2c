import type { Rule } from '../../rule.ts';

export default {
  code: 'tag-self-closed',
  summary: "A template has a self-closed tag that the store's jQuery leaves open.",
} satisfies Rule;
