import type { Rule } from '../../rule.ts';

export default {
  code: 'params-misaligned',
  summary: "A factory's parameters are out of step with its dependencies.",
} satisfies Rule;
