import { at } from '../check/rule.ts';
import {
  appliedTo,
  dropsOf,
  isWholeReplacement,
  type Applied,
  type MethodChange,
} from '../store/across/mixins/index.ts';
import { isStock } from '../store/files/index.ts';
import type { Change, Views } from './model.ts';

/** What a new order, or a new mixin, does to the custom mixins of one target. */
export function* changesOfChain({ before, now }: Views, target: string): Generator<Change> {
  const earlier = appliedTo(before, target).map(({ id }) => id);
  const chain = appliedTo(now, target);
  const placeOf = ({ id }: Applied): number => earlier.indexOf(id);
  const isCustom = ({ facts }: Applied): boolean => !isStock(now.store, facts.file);
  const changes = new Map<Applied, Change[]>(chain.map((mixin) => [mixin, []]));

  for (const [index, outer] of chain.entries()) {
    for (const inner of chain.slice(0, index)) {
      const added = [inner, outer].filter((each) => placeOf(each) < 0);
      if (added.length === 2 || (!added.length && placeOf(inner) < placeOf(outer))) continue;
      const [hiding, hidden] = [dropOn(outer, inner), dropOn(inner, outer)];
      if (added.length && !hiding && !hidden) continue;

      // The one that was there, and of two, the one whose code is lost.
      const told = [inner, outer]
        .filter(isCustom)
        .toSorted((a, b) => +added.includes(a) - +added.includes(b))[0];
      if (!told) continue;
      const name = (hiding ?? hidden)?.name;
      const what = name ? `"${name}"` : 'the whole target';
      const fact = added.length
        ? `"${added[0]!.id}" is a new mixin on "${target}", applied ${added[0] === inner ? `before ${outer.id}` : `after ${inner.id}`}.`
        : `"${outer.id}" is now applied after "${inner.id}" on "${target}", where it came before.`;
      const effect = hiding
        ? `${outer.id} replaces ${what}, so the code of ${inner.id} there does not run.`
        : hidden
          ? `${inner.id} replaces ${what}, and the code of both runs.`
          : 'The code of both still runs.';
      const line = told.facts.changes.find((each) => each.name === name)?.line ?? told.facts.line;
      changes.get(told)!.push({
        ...at(told, line),
        code: 'chain-changed',
        severity: hiding ? 'warning' : 'info',
        subject: [(told === inner ? outer : inner).id, ...(name ? [name] : [])],
        message: `${fact} ${effect}`,
        fix: hiding
          ? `Have ${outer.id} call the original, or be applied first.`
          : 'If the order matters, fix it with <sequence>, or with appliedAfter or appliedBefore.',
      });
    }
  }
  // A mixin that has moved past many is told so once.
  for (const all of changes.values()) {
    const warnings = all.filter((each) => each.severity === 'warning');
    yield* warnings.length ? warnings : all.slice(0, 1);
  }
}

/** Where one mixin replaces something that the other changes. */
function dropOn(mixin: Applied, other: Applied): MethodChange | undefined {
  return dropsOf(mixin.facts).find((drop) =>
    other.facts.changes.some(
      (change) =>
        isWholeReplacement(mixin.facts) ||
        (change.name === drop.name && (!change.export || !drop.export || change.export === drop.export)),
    ),
  );
}
