import { nearest } from '../../../shared/nearest.ts';
import { appliedFrom, isReplaced, methodsOf } from '../../../store/across/classes/index.ts';
import {
  earlierThan,
  givenTo,
  holderOf,
  laterThan,
  type Applied,
  type MethodChange,
} from '../../../store/across/mixins/index.ts';
import { surelyLacks, type Member, type Shape } from '../../../store/across/shapes/index.ts';
import type { View } from '../../../store/model.ts';
import { didYouMean } from '../../edits/did-you-mean.ts';
import type { Repair } from '../../edits/text.ts';
import { lostThis } from '../../lost-this.ts';
import { at, type Report, type Rule } from '../../rule.ts';
import { blameCopy, unknownCalls } from '../../unknown-calls.ts';

export default {
  code: 'method-missing',
  summary: 'Code overrides or calls a method that is not there, or a mixin adds one that is.',
  *checkMixin(view, mixin) {
    yield* inChanges(view, mixin);
    yield* unknownCalls.checkMixin(view, mixin);
  },
  *checkCode(view, code) {
    yield* unknownCalls.checkCode(view, code);
    yield* lostThis(view, code);
  },
} satisfies Rule;

function* inChanges(view: View, mixin: Applied): Generator<Report> {
  const { id, target, facts } = mixin;
  for (const [index, change] of facts.changes.entries()) {
    const { name, span, how, needsOriginal } = change;
    if (!name || (!needsOriginal && how !== 'add')) continue;
    const holder = holderOf(givenTo(view, mixin), mixin, change);
    const member = holder?.members.get(name);
    if (how === 'add') {
      if (!member || member.isInstance) continue;
      const message = `${id} adds "${name}", which "${target}" has already, so it is not added.`;
      yield {
        ...at(mixin, span),
        subject: [name],
        severity: 'error',
        message,
        fix: 'Rename it, or use a hook to change the existing one.',
      };
    } else if (
      holder &&
      !isUsable(member, mixin) &&
      surelyLacks(holder, name) &&
      !mayExist(view, mixin, change) &&
      // A later mixin's method is no remedy for a hook, which is meant to run with it.
      (facts.helper || !isReplaced(view, methodsOf(mixin)[index]!))
    ) {
      const doubt = doubtAbout(mixin, change);
      const copy = blameCopy(view, view.resolve(target).file, name);
      yield {
        ...at(mixin, span),
        subject: [name],
        severity: doubt ? 'warning' : 'error',
        message: `${id} ${facts.helper ? 'hooks' : how === 'wrap' ? 'wraps' : 'overrides'} "${name}", but "${target}" has no such method. ${effectOf(mixin)}${copy?.cause ?? ''}${doubt}`,
        ...(copy ? { fix: copy.fix } : fixFor(view, mixin, holder, change)),
      };
    }
  }
}

/** A helper hooks only a function that is there as it is applied. Hand-written code may know better. */
function isUsable(member: Member | undefined, { facts }: Applied): boolean {
  if (!member || !facts.helper) return Boolean(member);
  return !member.isInstance && ['function', 'observable', 'unknown'].includes(member.type);
}

/** Ways for a method to be there, or harmless, that the target's shape does not show. */
function mayExist(view: View, mixin: Applied, change: MethodChange): boolean {
  const { name } = change;
  const isSupplied = (each: MethodChange): boolean =>
    each !== change && each.name === name && !each.needsOriginal;
  if (name in Object.prototype) return true;
  if ([...earlierThan(mixin), mixin].some(({ facts }) => facts.changes.some(isSupplied))) return true;
  if (change.isDeferred && laterThan(mixin).some(({ facts }) => facts.changes.some(isSupplied))) return true;
  // One file on several targets may hold methods that only some of them ever call.
  const others = mixin.facts.helper ? [] : appliedFrom(view, mixin.facts.file);
  return others.some((other) => other !== mixin && givenTo(view, other).members.has(name));
}

function doubtAbout({ facts }: Applied, { widget, isConditional }: MethodChange): string {
  if (widget) return ' Another file may add it to the widget first.';
  return isConditional && !facts.helper ? ' The mixin makes the change only under a condition.' : '';
}

function effectOf({ facts }: Applied): string {
  return facts.helper
    ? 'The hook never runs.'
    : 'Either nothing calls it, or it fails for want of an original.';
}

function fixFor(
  view: View,
  mixin: Applied,
  holder: Shape,
  { name, span, how, body }: MethodChange,
): Pick<Report, 'fix'> & Repair {
  const member = holder.members.get(name);
  if (member)
    return {
      fix: `It is ${member.isInstance ? 'set on each instance' : 'not a function'}, so it cannot be hooked.`,
    };
  const supplier = laterThan(mixin).find(({ facts }) =>
    facts.changes.some((each) => each.name === name && !each.needsOriginal),
  );
  if (supplier) return { fix: `${supplier.id} adds it later. Have this mixin applied after that one.` };
  // A wrapper names the method twice before its function.
  const head = { ...span, end: Math.max(span.end, (how === 'wrap' && body?.fn.start) || 0) };
  const near = nearest(name, holder.methods ?? []);
  if (near) return { fix: `Did you mean "${near}"?`, ...didYouMean(view, at(mixin, head), name, near) };
  const ifNew = mixin.facts.helper ? 'move it to "add"' : 'drop the call of the original';
  return { fix: `Find what the target now calls it. If the method is meant to be new, ${ifNew}.` };
}
