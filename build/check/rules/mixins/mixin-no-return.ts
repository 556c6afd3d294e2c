import type { Severity } from '../../../shared/diagnostic.ts';
import { someOf } from '../../../shared/wording.ts';
import { usersOf, type User } from '../../../store/across/graph/index.ts';
import { givenTo, laterThan, type MixinFacts, type NoReturn } from '../../../store/across/mixins/index.ts';
import type { Shape } from '../../../store/across/shapes/index.ts';
import { mixinsOn } from '../../../store/configuration/loader/index.ts';
import type { View } from '../../../store/model.ts';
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

    const later = laterThan(mixin);
    const healer = later.find((each) => bringsOwnTarget(each.facts));
    const mixins = later
      .filter((each) => each.index <= (healer?.index ?? Infinity) && needsTarget(each.facts))
      .map((each) => each.id);
    const all = healer ? [] : usersOf(view, target);
    const users = all.filter((user) => suffers(user, given)).map(({ name }) => name);

    const effects = [
      ...(mixins.length ? [`the later ${mixins.length > 1 ? 'mixins' : 'mixin'} ${someOf(mixins)}`] : []),
      ...(users.length ? [someOf(users)] : []),
    ];
    const outcome = effects.length
      ? { severity: 'error' as const, effect: `That breaks ${effects.join(', and ')}.` }
      : !healer &&
        withoutSufferers(
          given.kind === 'unknown' && facts.style === 'component' ? facts.style : given.kind,
          all.length > 0 || isPlugin(view, target, given),
          facts.noReturn,
        );
    if (!outcome) return;

    const { line, when } = facts.noReturn;
    yield {
      ...at(mixin, line),
      affects: outcome.severity === 'error' ? mixinsOn(view, target) : [],
      severity: outcome.severity,
      message: `${id} ${FACTS[when]}, so "${target}" becomes ${when === 'async' ? 'a promise' : 'undefined'}. ${outcome.effect}`,
      fix:
        when === 'async'
          ? 'Remove "async", and wait inside the methods instead.'
          : `Return ${facts.style === 'widget' ? 'the result of $.widget' : 'the target, or what takes its place,'} on every path.`,
    };
  },
} satisfies Rule;

function suffers({ how, as }: User, given: Shape): boolean {
  // `data-mage-init` falls back on the jQuery plugin of the name that it was given.
  return (
    how === 'value' || (how === 'init' && given.kind !== 'unknown' && as !== given.widget?.split('.')[1])
  );
}

/** A widget with an alias of its own name starts as a jQuery plugin, in ways that `usersOf` does not see. */
function isPlugin(view: View, target: string, { widget }: Shape): boolean {
  const name = widget?.split('.')[1];
  return name !== undefined && view.resolve(name).path === target;
}

/** Layout XML and computed ids cannot be followed, so an export that nothing seems to load is still needed. */
function withoutSufferers(
  kind: Shape['kind'],
  isValueSpare: boolean,
  { when }: NoReturn,
): { severity: Severity; effect: string } | undefined {
  // Such a target may export nothing. A mixin that returns it on another path shows that it does not.
  if (kind === 'unknown' && when === 'always') return undefined;
  return kind !== 'component' && isValueSpare
    ? { severity: 'info', effect: 'Nothing here uses that value yet, but a later mixin on it would fail.' }
    : { severity: 'error', effect: 'That breaks whatever uses it.' };
}

function needsTarget({ helper, demands, changes }: MixinFacts): boolean {
  return (
    Boolean(helper) || demands.length > 0 || changes.some((change) => !change.widget && change.callsOriginal)
  );
}

/** Such as one that returns `$.mage.modal`, whatever it was given. */
function bringsOwnTarget({ noReturn, results, usesTarget }: MixinFacts): boolean {
  return !noReturn && results.length > 0 && (!usesTarget || results.every(({ kind }) => kind === 'widget'));
}
