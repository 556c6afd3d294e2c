import { someOf } from '../shared/wording.ts';
import { placementsOf, usersOf, type User } from '../store/across/graph/index.ts';
import { laterThan, type Applied, type MixinFacts } from '../store/across/mixins/index.ts';
import type { Shape } from '../store/across/shapes/index.ts';
import type { View } from '../store/model.ts';

/**
 * What is sure to fail where a mixin does not hand its target on, as the end of a sentence: the later mixins, scripts,
 * templates and layouts that take the value. Empty if none is seen.
 */
export function brokenWithoutTarget(view: View, mixin: Applied, given: Shape): string {
  const healer = healerOf(mixin);
  const mixins = laterThan(mixin)
    .filter((each) => each.index <= (healer?.index ?? Infinity) && needsTarget(each.facts))
    .map((each) => each.id);
  const users = healer ? [] : usersOf(view, mixin.target).filter((user) => takesValue(user, given));
  const parts = [
    mixins.length > 0 && `the later ${mixins.length > 1 ? 'mixins' : 'mixin'} ${someOf(mixins)}`,
    someOf(users.map(({ name }) => name)),
  ].filter(Boolean);
  const isPlaced = !parts.length && !healer && placementsOf(view, mixin.target).length > 0;
  return isPlaced ? 'whatever uses it' : parts.join(', and ');
}

/** The first later mixin that brings its own value, as one does that returns `$.mage.modal` whatever it was given. */
export function healerOf(mixin: Applied): Applied | undefined {
  return laterThan(mixin).find(
    ({ facts: { noReturn, results, usesTarget } }) =>
      !noReturn && results.length > 0 && (!usesTarget || results.every(({ kind }) => kind === 'widget')),
  );
}

function takesValue({ how, as }: User, given: Shape): boolean {
  // `data-mage-init` falls back on the jQuery plugin of the name that it was given.
  return (
    how === 'value' || (how === 'init' && given.kind !== 'unknown' && as !== given.widget?.split('.')[1])
  );
}

function needsTarget({ helper, demands, changes }: MixinFacts): boolean {
  return (
    Boolean(helper) || demands.length > 0 || changes.some((change) => !change.widget && change.callsOriginal)
  );
}
