import { nearest } from '../../nearest.ts';
import type { Touch } from '../../store/mixins/model.ts';
import type { View } from '../../store/model.ts';
import { surelyLacks } from '../../store/shapes/library/absent-bases.ts';
import type { Shape } from '../../store/shapes/model.ts';
import {
  appliedOf,
  at,
  checkApplied,
  earlierThan,
  givenTo,
  holderOf,
  laterThan,
  type Applied,
} from '../mixin-code/applied.ts';
import type { Report, Rule } from '../rule.ts';

const methodMissing: Rule = {
  code: 'method-missing',
  summary: 'A mixin overrides a method that its target does not have, or adds one that it has.',
  check: (view) => checkApplied(view, (mixin) => check(view, mixin)),
};

export default methodMissing;

function* check(view: View, mixin: Applied): Generator<Report> {
  const { id, target, facts } = mixin;
  const touches = facts.touches.filter(
    ({ name, how, needsOriginal }) => name && (needsOriginal || how === 'add'),
  );
  if (!touches.length) return;
  const given = givenTo(view, mixin);

  for (const touch of touches) {
    const { name, line, how } = touch;
    const holder = holderOf(given, mixin, touch);
    const member = holder?.members.get(name);
    if (how === 'add') {
      if (!member || member.isInstance) continue;
      const message = `${id} adds "${name}", which "${target}" has already, so it is not added.`;
      yield {
        ...at(mixin, line),
        severity: 'error',
        message,
        fix: 'Rename it, or use a hook to change the existing one.',
      };
    } else if (holder && !member && surelyLacks(holder, name) && !mayExist(view, mixin, touch)) {
      // Other files can add to a widget that is reached by name.
      const isSure = !touch.widget && (Boolean(facts.helper) || !touch.isConditional);
      yield {
        ...at(mixin, line),
        severity: isSure ? 'error' : 'warning',
        message: `${id} ${facts.helper ? 'hooks' : how === 'wrap' ? 'wraps' : 'overrides'} "${name}", but "${target}" has no such method. ${effectOf(mixin)}`,
        fix: fixFor(mixin, holder, name),
      };
    }
  }
}

/** Ways for a method to be there, or harmless, that the target's shape does not show. */
function mayExist(view: View, mixin: Applied, touch: Touch): boolean {
  const { name } = touch;
  const isSupplied = (each: Touch): boolean => each !== touch && each.name === name && !each.needsOriginal;
  if (name in Object.prototype) return true;
  if ([...earlierThan(mixin), mixin].some(({ facts }) => facts.touches.some(isSupplied))) return true;
  if (touch.isDeferred && laterThan(mixin).some(({ facts }) => facts.touches.some(isSupplied))) return true;
  // One file on several targets may hold methods that only some of them ever call.
  return (
    !mixin.facts.helper &&
    appliedOf(view).some(
      (other) => other.facts === mixin.facts && other !== mixin && givenTo(view, other).members.has(name),
    )
  );
}

function effectOf({ facts }: Applied): string {
  return facts.helper
    ? 'The hook never runs.'
    : 'Either nothing calls it, or it fails for want of an original.';
}

function fixFor(mixin: Applied, holder: Shape, name: string): string {
  const supplier = laterThan(mixin).find(({ facts }) =>
    facts.touches.some((each) => each.name === name && !each.needsOriginal),
  );
  if (supplier) return `${supplier.id} adds it later. Have this mixin applied after that one.`;
  const near = nearest(name, holder.methods ?? []);
  if (near) return `Did you mean "${near}"?`;
  const ifNew = mixin.facts.helper ? 'move it to "add"' : 'drop the call of the original';
  return `Find what the target now calls it. If the method is meant to be new, ${ifNew}.`;
}
