import type { Rule } from '../../rule.ts';

export default {
  code: 'copy-incomplete',
  summary: 'A theme or map copy lacks something of the file that it hides.',
} satisfies Rule;
