import type { Rule } from '../../rule.ts';

export default {
  code: 'dependency-undeclared',
  summary: 'A script uses a widget, plugin or global without depending on the file that makes it.',
} satisfies Rule;
