import type { Span } from '../../../js/walk.ts';
import type { Severity } from '../../../shared/diagnostic.ts';
import { someOf } from '../../../shared/wording.ts';
import { usersOf } from '../../../store/across/graph/index.ts';
import { givenTo, laterThan, type Applied } from '../../../store/across/mixins/index.ts';
import { shapesOf } from '../../../store/across/shapes/index.ts';
import type { View } from '../../../store/model.ts';
import { brokenWithoutTarget, healerOf } from '../../lost-target.ts';
import { at, type Rule } from '../../rule.ts';

interface Slip {
  span: Span;
  severity: Severity;
  fact: string;
  affects?: string[];
}

export default {
  code: 'widget-name',
  summary: 'A mixin redefines a widget under another name, or returns another widget than it made.',
  *checkMixin(view, mixin) {
    const { facts, target, id } = mixin;
    if (!facts.widgets.length || facts.widgets.some(({ name }) => name === undefined)) return;
    const given = givenTo(view, mixin).widget;
    if (!given) return;

    // After an earlier mixin has renamed the widget, either name is a fair one to use.
    const own = shapesOf(view).givenTo(target, 0).widget ?? given;
    const names = [own, given];
    const slip = wrongResult(view, mixin, names) ?? renamed(mixin, names) ?? staleResult(view, mixin, given);
    if (!slip) return;
    yield {
      ...at(mixin, slip.span),
      subject: [target],
      affects: slip.affects,
      severity: slip.severity,
      message: `${id} ${slip.fact}`,
      fix: `Write: return $.widget('${own}', target, { ... });`,
    };
  },
} satisfies Rule;

/** It returns a widget that is neither the target's nor one that it made. */
function wrongResult(view: View, mixin: Applied, names: string[]): Slip | undefined {
  const { facts, target, chain } = mixin;
  const made = facts.widgets.filter(({ base }) => base === 'target').map(({ name }) => name);
  const result = facts.results.find(
    ({ widget }) => widget && !names.includes(widget) && !facts.widgets.some(({ name }) => name === widget),
  );
  if (!result || !made.length) return undefined;
  const fact = `defines ${made[0]} but returns $.${result.widget}, so users of "${target}" get another widget, or none.`;
  const slip = { span: result.span, affects: chain.map(({ id }) => id) };
  if (!brokenWithoutTarget(view, mixin, givenTo(view, mixin)))
    return healerOf(mixin)
      ? undefined
      : { ...slip, severity: 'warning', fact: `${fact} No code is seen to use that value.` };
  return facts.results.every(({ widget }) => widget === result.widget)
    ? { ...slip, severity: 'error', fact }
    : { ...slip, severity: 'warning', fact: `${fact} It does so only on one path.` };
}

function renamed({ facts, target }: Applied, names: string[]): Slip | undefined {
  if (facts.widgets.some(({ name }) => names.includes(name!))) return undefined;
  const call = facts.widgets.find(
    ({ base }) => base === 'target' || (base !== 'other' && names.includes(base.widget)),
  );
  if (!call) return undefined;

  const { span, name } = call;
  const [own] = names as [string];
  const plugin = own.split('.')[1];
  const opening = `extends ${own} as ${name}`;
  const isReturned = facts.results.some(({ kind, widget }) => widget === name || kind === 'unknown');
  // The jQuery plugin is named without the namespace, so that one is replaced all the same.
  if (name!.split('.')[1] === plugin) {
    const fact = isReturned
      ? `${opening}. The plugin .${plugin}() gets its changes, but $.${own} does not, and instances are stored under another data key.`
      : `${opening} and does not return that. The plugin .${plugin}() gets its changes, but users of "${target}" do not.`;
    return { span, severity: isReturned ? 'info' : 'warning', fact };
  }
  const fact = isReturned
    ? `${opening}. Calls of .${plugin}() get the widget without its changes, and cannot reach the instances that "${target}" makes.`
    : `${opening} and does not return that, so neither .${plugin}() nor "${target}" gets its changes.`;
  return { span, severity: 'warning', fact };
}

/** `$.widget` makes a new constructor, and leaves the one that it was given as it was. */
function staleResult(view: View, mixin: Applied, given: string): Slip | undefined {
  const { facts, target } = mixin;
  const call = facts.widgets.find(({ name }) => name === given);
  const result = facts.results.at(-1);
  if (
    !call ||
    !result ||
    result.span.start < call.span.start ||
    facts.results.some(({ kind }) => kind !== 'target')
  )
    return undefined;

  // A later mixin that looks the widget up by name picks the changes up again, as `widgetMixin` does.
  const [next] = laterThan(mixin);
  const isRebuilt = next?.facts.widgets.some(({ name, base }) => name === given && base === 'target');
  if (next && !isRebuilt) return undefined;
  const users = next
    ? [next.id]
    : usersOf(view, target).flatMap(({ name, how }) => (how === 'effect' ? [] : [name]));
  const effect = users.length
    ? `Its changes are lost to ${someOf(users)}.`
    : 'Only calls of the jQuery plugin get its changes.';
  const fact = `redefines ${given} but returns the old constructor. ${effect}`;
  return { span: result.span, severity: users.length ? 'warning' : 'info', fact };
}
