import { customFilesIn, isAwaited } from '../../../store/across/graph/index.ts';
import { textOf } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { idsIn } from '../../../store/one-file/ids/index.ts';
import { boundMarkupOf, everyBoundElement, getsBraces } from '../../../store/one-file/markup/index.ts';
import { weigh } from '../../impact.ts';
import type { Rule } from '../../rule.ts';

const FIX = 'Look for a missing comma, quote or bracket.';
const COLON = String.raw`Magento takes a shorthand with a colon for an object, unless you write "\:".`;

export default {
  code: 'binding-invalid',
  summary: 'A Knockout binding does not parse.',
  *checkMarkup(view, file) {
    for (const { bindings } of everyBoundElement(boundMarkupOf(view, file).elements)) {
      const invalid = bindings.filter(({ error }) => error);
      // After one fault, the rest of an attribute may be split in the wrong places.
      for (const [via, [first]] of Map.groupBy(invalid, (each) => each.via)) {
        const { name, key, error, start, end } = first!;
        const isShorthand = via !== 'data-bind' && via !== 'ko';
        if (isShorthand && !isExpanded(view, file)) continue;
        const message = `The binding "${name}" does not parse: ${error!.replace(/\.?$/, '.')} Knockout throws, and binds nothing after it.`;
        const fix = isShorthand && getsBraces(textOf(view, file).slice(start, end)) ? `${FIX} ${COLON}` : FIX;
        yield weigh(view, { severity: 'error', file, span: key, subject: [name], message, fix }, 'fails');
      }
    }
  },
} satisfies Rule;

/** Magento leaves the shorthands alone in a file that a script loads by its path, or that is in another language. */
function isExpanded(view: View, file: string): boolean {
  const path = /\/web\/(templates?\/.*)/.exec(view.store.relative(file))?.[1];
  if (!path || /<%|\{\{/.test(textOf(view, file)) || isAwaited(view, file)) return false;
  const { code } = customFilesIn(view, view.store.ownerOf(file)!.folder);
  return !code.some((each) => idsIn(view, each).some(({ id }) => id.endsWith(`/${path}`)));
}
