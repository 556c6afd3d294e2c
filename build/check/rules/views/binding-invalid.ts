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
      // The offset is that of the attribute or comment, which may hold several bindings.
      const key = new RegExp(String.raw`(?<![\w-])${RegExp.escape(name)}(?=['"]?\s*:)`);
      const start = offset + Math.max(template.markup.slice(offset).search(key), 0);
      const span = { start, end: start + name.length };
      yield weigh(view, { severity: 'error', file, span, subject: [name], message, fix }, 'fails');
    }
  },
} satisfies Rule;
