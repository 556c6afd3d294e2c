import { listOf } from '../../../shared/wording.ts';
import { isReplaced, methodsOf } from '../../../store/across/classes/index.ts';
import {
  dropsOf,
  earlierThan,
  givenTo,
  holderOf,
  type Applied,
  type MethodChange,
} from '../../../store/across/mixins/index.ts';
import { isStock } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { at, type Rule } from '../../rule.ts';

export default {
  code: 'original-dropped',
  summary: "A mixin never calls the original, so earlier mixins' code on that method does not run.",
  *checkMixin(view, mixin) {
    const { id, target, facts } = mixin;
    const ownerOf = ({ facts: { file } }: Applied): unknown => view.store.ownerOf(file);

    for (const change of dropsOf(facts)) {
      const shadowed = shadowedBy(view, mixin, change);
      const method = shadowed.length ? methodsOf(mixin)[facts.changes.indexOf(change)] : undefined;
      if (!shadowed.length || (method && isReplaced(view, method))) continue;
      const isDeliberate =
        change.how === 'replace' || shadowed.every((each) => ownerOf(each) === ownerOf(mixin));
      const what = change.name ? `"${change.name}" of "${target}"` : `"${target}"`;
      const action =
        change.how === 'replace' ? `replaces ${what}` : `overrides ${what} and never calls the original`;
      yield {
        ...at(mixin, change.span),
        subject: change.name ? [change.name] : [],
        affects: shadowed.map((each) => each.id),
        severity: isDeliberate ? 'info' : 'warning',
        message: `${id} ${action}. That shadows the code there of ${listOf(shadowed.map((each) => each.id))}.`,
        fix: `${facts.helper ? 'Call proceed() in an "around" hook' : 'Call the original'}, or have this mixin applied before ${shadowed[0]!.id}.`,
      };
    }
  },
} satisfies Rule;

/** In the order applied. An earlier mixin that drops the original too is to blame only while its method runs. */
function shadowedBy(view: View, mixin: Applied, drop: MethodChange): Applied[] {
  const isWhole = !drop.name && mixin.facts.usesTarget === false;
  const shadowed: Applied[] = [];
  for (const earlier of earlierThan(mixin).reverse()) {
    const changes = earlier.facts.changes.filter(
      (change) =>
        !change.isDeferred &&
        (isWhole ? !change.widget : isSameMethod(view, [earlier, change], [mixin, drop])),
    );
    // A method that one of Magento's own mixins brings is stock code, like the target's.
    const isStockCode =
      isStock(view.store, earlier.facts.file) &&
      changes.every(({ callsOriginal }) => callsOriginal === false);
    if (changes.length && !isStockCode) shadowed.unshift(earlier);
    const isDropped = changes.some((change) => change.callsOriginal === false && !change.isConditional);
    if (!isWhole && isDropped && drop.isConditional) break;
  }
  return shadowed;
}

function isSameMethod(view: View, ...pair: [[Applied, MethodChange], [Applied, MethodChange]]): boolean {
  const [[, a], [, b]] = pair;
  if (a.name !== b.name) return false;
  if (a.widget === b.widget) return a.export === b.export && (!a.on || !b.on || a.on === b.on);
  const [left, right] = pair.map(([mixin, change]) => holderOf(givenTo(view, mixin), mixin, change)?.widget);
  return left !== undefined && left === right;
}
