import type { Rule } from '../../rule.ts';

export default {
  code: 'shim-missing',
  summary: 'A script without a define needs another as it loads, and has no shim.',
} satisfies Rule;
