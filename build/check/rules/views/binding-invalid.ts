import { boundMarkupOf, everyBoundElement } from '../../../store/one-file/markup/index.ts';
import { weigh } from '../../impact.ts';
import type { Rule } from '../../rule.ts';

export default {
  code: 'binding-invalid',
  summary: 'A Knockout binding does not parse.',
  *checkMarkup(view, file) {
    for (const { bindings } of everyBoundElement(boundMarkupOf(view, file).elements)) {
      const invalid = bindings.filter(({ error }) => error);
      // After one fault, the rest of an attribute may be split in the wrong places.
      for (const [first] of Map.groupBy(invalid, ({ via }) => via).values()) {
        const { name, key, error } = first!;
        const message = `The binding "${name}" does not parse: ${error!.replace(/\.?$/, '.')} Knockout throws, and binds nothing after it.`;
        const fix = 'Look for a missing comma, quote or bracket.';
        yield weigh(view, { severity: 'error', file, span: key, subject: [name], message, fix }, 'fails');
      }
    }
  },
} satisfies Rule;
