import type { Rule } from '../../rule.ts';

export default {
  code: 'component-missing',
  summary: 'A layout or template starts a module that has no file.',
} satisfies Rule;
