import { targetStatusOf } from '../../../store/across/graph/index.ts';
import { isFalseLookalike } from '../../../store/configuration/loader/index.ts';
import { atMixin, type Rule } from '../../rule.ts';

export default {
  code: 'disable-not-false',
  summary: 'A value such as 0 or null leaves a mixin on, because only false disables.',
  *checkEnabled(view, declaration) {
    if (targetStatusOf(view, declaration.target).is === 'missing') return;
    for (const { source, value } of declaration.mentions) {
      if (!isFalseLookalike(value)) continue;
      const written = typeof value === 'string' ? `The string "${value}"` : `The value ${String(value)}`;
      yield {
        ...atMixin(declaration, source),
        severity: 'error',
        message: `${written} leaves ${declaration.id} on: only false disables a mixin.`,
        fix: 'Write false, without quotes.',
      };
    }
  },
} satisfies Rule;
