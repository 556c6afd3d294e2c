import { identifierName, type Node } from '../../../js/walk.ts';
import { targetStatusOf } from '../../../store/across/graph/index.ts';
import { isFalseLookalike } from '../../../store/configuration/loader/index.ts';
import { entryAt } from '../../edits/config.ts';
import { replace } from '../../edits/text.ts';
import { atMixin, type Rule } from '../../rule.ts';

export default {
  code: 'disable-not-false',
  summary: 'A value such as 0 or null leaves a mixin on, because only false disables.',
  *checkEnabled(view, declaration) {
    if (targetStatusOf(view, declaration.target).is === 'missing') return;
    const { id, target, mentions } = declaration;
    const ons = mentions.flatMap(({ value }, index) => (value === true ? index : []));
    for (const [index, { source, value }] of mentions.entries()) {
      // Where a later file switches the mixin on again, even `false` would change nothing.
      if (!isFalseLookalike(value) || (ons[0]! < index && index < ons.at(-1)!)) continue;
      const written = typeof value === 'string' ? `The string "${value}"` : `The value ${String(value)}`;
      const keys = ['config', 'mixins', target, id];
      const node = entryAt(view, source, keys)?.property.value;
      yield {
        ...atMixin(declaration, source),
        span: source.valueSpanOf(keys),
        subject: [id],
        severity: 'error',
        message: `${written} leaves ${id} on: only false disables a mixin.`,
        fix: 'Write false, without quotes.',
        // A value that code works out may be meant to be true at other times.
        edits: node && isWrittenOut(node) ? [replace(node, 'false')] : undefined,
      };
    }
  },
} satisfies Rule;

function isWrittenOut(node: Node): boolean {
  return node.type === 'Literal' || identifierName(node) === 'undefined';
}
