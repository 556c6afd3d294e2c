import type { Severity } from '../../../shared/diagnostic.ts';
import { usersOf } from '../../../store/across/graph/index.ts';
import { givenTo, type Applied, type NoReturn } from '../../../store/across/mixins/index.ts';
import type { Shape } from '../../../store/across/shapes/index.ts';
import { mixinsOn } from '../../../store/configuration/loader/index.ts';
import type { View } from '../../../store/model.ts';
import { returnTarget } from '../../edits/return-target.ts';
import { brokenWithoutTarget, healerOf } from '../../lost-target.ts';
import { at, type Rule } from '../../rule.ts';

const FACTS: Record<NoReturn['when'], string> = {
  always: 'returns nothing',
  sometimes: 'returns nothing on one path',
  async: 'is an async function',
};

export default {
  code: 'mixin-no-return',
  summary: 'A mixin does not return its target, so later mixins and users lose it.',
  *checkMixin(view, mixin) {
    const { id, target, facts } = mixin;
    if (!facts.noReturn) return;
    const given = givenTo(view, mixin);
    if (given.kind === 'none') return;

    const { span, when } = facts.noReturn;
    const broken = brokenWithoutTarget(view, mixin, given);
    const outcome = broken
      ? { severity: 'error' as const, effect: `That breaks ${broken}.` }
      : !healerOf(mixin) && withoutKnownUsers(view, mixin, given);
    if (!outcome) return;

    const isUnsure = when === 'sometimes' && outcome.severity === 'error';
    yield {
      ...at(mixin, span),
      subject: [target],
      affects: outcome.severity === 'info' ? [] : mixinsOn(view, target),
      severity: isUnsure ? 'warning' : outcome.severity,
      message: `${id} ${FACTS[when]}, so "${target}" becomes ${when === 'async' ? 'a promise' : 'undefined'}. ${outcome.effect}${isUnsure ? ' It happens only where that path is taken.' : ''}`,
      fix:
        when === 'async'
          ? 'Remove "async", and wait inside the methods instead.'
          : `Return ${facts.style === 'widget' ? 'the result of $.widget' : 'the target, or what takes its place,'} on every path.`,
      ...returnTarget(facts, given.widget),
    };
  },
} satisfies Rule;

/** A widget with an alias of its own name starts as a jQuery plugin, in ways that `usersOf` does not see. */
function isPlugin(view: View, target: string, { widget }: Shape): boolean {
  const name = widget?.split('.')[1];
  return name !== undefined && view.resolve(name).path === target;
}

/** PHP and computed ids cannot be followed, so an export that nothing seems to load is still needed. */
function withoutKnownUsers(
  view: View,
  { target, facts }: Applied,
  given: Shape,
): { severity: Severity; effect: string } | undefined {
  if (given.kind === 'component' || (given.kind === 'unknown' && facts.style === 'component'))
    return { severity: 'error', effect: 'That breaks whatever uses it.' };
  // Such a target may export nothing. A mixin that returns it on another path shows that it does not.
  if (given.kind === 'unknown' && facts.noReturn!.when === 'always') return undefined;
  const isLoadedForEffect =
    usersOf(view, target).length > 0 ||
    isPlugin(view, target, given) ||
    view.config.deps?.some((id) => view.resolve(id).path === target);
  if (!isLoadedForEffect) return { severity: 'error', effect: 'That breaks whatever uses it.' };
  return {
    severity: 'info',
    effect: 'Nothing here uses that value yet, but a later mixin on it would fail.',
  };
}
