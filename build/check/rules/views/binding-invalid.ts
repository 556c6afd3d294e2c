import { bindingsIn, invalidAmong, readPhpTemplate } from '../../../store/one-file/markup/index.ts';
import { weigh } from '../../impact.ts';
import type { Rule } from '../../rule.ts';

export default {
  code: 'binding-invalid',
  summary: 'A Knockout binding does not parse.',
  *checkMarkup(view, file) {
    const template = readPhpTemplate(view, file);
    for (const { name, reason, offset } of invalidAmong(bindingsIn(template))) {
      const message = `The binding "${name}" does not parse: ${reason.replace(/\.?$/, '.')} Knockout throws, and binds nothing after it.`;
      const fix = 'Look for a missing comma, quote or bracket.';
      yield weigh(view, { severity: 'error', file, line: template.lineAt(offset), message, fix }, 'fails');
    }
  },
} satisfies Rule;
