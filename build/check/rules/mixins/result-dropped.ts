import type { Rule } from '../../rule.ts';

export default {
  code: 'result-dropped',
  summary: "An override drops the original's result, which callers read.",
} satisfies Rule;
