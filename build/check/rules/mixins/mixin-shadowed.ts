import type { Rule } from '../../rule.ts';

export default {
  code: 'mixin-shadowed',
  summary:
    "A subclass overrides a method without calling the original, so a mixin's code on it does not run.",
} satisfies Rule;
