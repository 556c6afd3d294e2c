import type { MixinFacts, Touch } from '../../store/mixins/model.ts';
import type { View } from '../../store/model.ts';
import { listOf } from '../facts/names.ts';
import { at, checkApplied, earlierThan, givenTo, holderOf, type Applied } from '../mixin-code/applied.ts';
import type { Report, Rule } from '../rule.ts';

const originalDropped: Rule = {
  code: 'original-dropped',
  summary: "A mixin never calls the original, so earlier mixins' code on that method does not run.",
  check: (view) => checkApplied(view, (mixin) => check(view, mixin)),
};

export default originalDropped;

function* check(view: View, mixin: Applied): Generator<Report> {
  const { id, target, facts } = mixin;
  const ownerOf = ({ facts: { file } }: Applied): unknown => view.store.ownerOf(file);

  for (const touch of dropsOf(facts)) {
    const shadowed = shadowedBy(view, mixin, touch);
    if (!shadowed.length) continue;
    const isDeliberate =
      touch.how === 'replace' || shadowed.every((each) => ownerOf(each) === ownerOf(mixin));
    const what = touch.name ? `"${touch.name}" of "${target}"` : `"${target}"`;
    const deed =
      touch.how === 'replace' ? `replaces ${what}` : `overrides ${what} and never calls the original`;
    yield {
      ...at(mixin, touch.line),
      severity: isDeliberate ? 'info' : 'warning',
      message: `${id} ${deed}. That shadows the code there of ${listOf(shadowed.map((each) => each.id))}.`,
      fix: `${facts.helper ? 'Call proceed() in an "around" hook' : 'Call the original'}, or have this mixin applied before ${shadowed[0]!.id}.`,
    };
  }
}

/** A mixin that ignores its argument and returns a value of its own drops the whole target. */
function dropsOf({ touches, results, usesTarget }: MixinFacts): Touch[] {
  if (usesTarget === false && results.length && results.every(({ kind }) => kind === 'fresh')) {
    return [{ name: '', line: results[0]!.line, how: 'define', callsOriginal: false }];
  }
  return touches.filter(({ callsOriginal }) => callsOriginal === false);
}

/** In the order applied. Those that another mixin has shadowed already are that one's doing. */
function shadowedBy(view: View, mixin: Applied, drop: Touch): Applied[] {
  const isWhole = !drop.name && mixin.facts.usesTarget === false;
  const shadowed: Applied[] = [];
  for (const earlier of earlierThan(mixin).reverse()) {
    const touches = earlier.facts.touches.filter(
      (touch) =>
        !touch.isDeferred && (isWhole ? !touch.widget : isSameMethod(view, [earlier, touch], [mixin, drop])),
    );
    if (touches.length) shadowed.unshift(earlier);
    if (!isWhole && touches.some((touch) => touch.callsOriginal === false && !touch.isConditional)) break;
  }
  return shadowed;
}

function isSameMethod(view: View, ...pair: [[Applied, Touch], [Applied, Touch]]): boolean {
  const [[, a], [, b]] = pair;
  if (a.name !== b.name) return false;
  if (a.widget === b.widget) return a.export === b.export && (!a.on || !b.on || a.on === b.on);
  const [left, right] = pair.map(([mixin, touch]) => holderOf(givenTo(view, mixin), mixin, touch)?.widget);
  return left !== undefined && left === right;
}
