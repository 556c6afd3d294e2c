import type { Span } from '../../../js/walk.ts';
import type { Severity } from '../../../shared/diagnostic.ts';
import {
  appliedTo,
  givenTo,
  isClass,
  laterThan,
  type Applied,
  type Demand,
} from '../../../store/across/mixins/index.ts';
import type { Shape } from '../../../store/across/shapes/index.ts';
import { mixinsOn } from '../../../store/configuration/loader/index.ts';
import { perView } from '../../../store/model.ts';
import { at, type Rule } from '../../rule.ts';
import { adviceFor, describeKind, widgetExports } from '../../wording.ts';

interface Mismatch {
  span: Span;
  severity: Severity;
  /** What the mixin does, and what comes of it. */
  action: string;
  effect: string;
  /** It spoils the target for its other mixins too. */
  breaksTarget?: boolean;
  isConditional?: boolean | undefined;
}

const ACTIONS: Record<Demand['kind'], string> = {
  extend: 'calls target.extend, as for a UI component',
  base: 'extends its target with $.widget',
  wrap: 'wraps its target in a function',
  prototype: "uses its target's prototype",
  member: 'uses a member of its target',
};
const THROWS = 'That throws, so the target cannot load.';

export default {
  code: 'kind-mismatch',
  summary: 'A mixin is written for another kind of export than its target has.',
  *checkMixin(view, mixin) {
    const { id, target, facts } = mixin;
    if (!facts.helper && !facts.demands.length) return;
    // What a mismatched mixin hands on is its own fault, so the next is judged by what that one was given.
    const first = firstMismatched(view, target);
    const given = givenTo(view, first && first.index < mixin.index ? first : mixin);
    const found = mismatchOf(mixin, given);
    if (!found) return;
    yield {
      ...at(mixin, found.span),
      subject: [target],
      affects: found.breaksTarget ? mixinsOn(view, target) : [],
      severity: found.isConditional ? 'warning' : found.severity,
      message: `${id} ${found.action}, but "${target}" exports ${describeKind(given)}. ${found.effect}${found.isConditional ? ' The mixin does this only under a condition.' : ''}`,
      fix:
        facts.helperExport && given.kind === 'widget'
          ? 'Remove "export", as the target is a single widget.'
          : adviceFor(given, Boolean(facts.helper)),
    };
  },
} satisfies Rule;

const firstMismatched = perView((view, target) =>
  appliedTo(view, target).find((each) => mismatchOf(each, givenTo(view, each))),
);

function mismatchOf(mixin: Applied, given: Shape): Mismatch | undefined {
  if (given.kind === 'unknown') return undefined;
  return mixin.facts.helper ? ofHelper(mixin, given) : (ofDemands(mixin, given) ?? ofStatics(mixin, given));
}

function ofHelper({ facts }: Applied, given: Shape): Mismatch | undefined {
  const { helper, helperExport, style, changes } = facts;
  const span = facts.span!;
  const effect = 'Its hooks never apply.';
  if (helperExport === null) return undefined;
  if (helperExport !== undefined) {
    if (mayExportWidget(given, helperExport)) return undefined;
    return { span, severity: 'error', action: `asks for a widget exported as "${helperExport}"`, effect };
  }

  // `objectMixin` works on a function's own members too.
  const takesStatics =
    given.kind === 'function' ||
    (isClass(given) && !changes.some(({ name }) => given.methods?.includes(name)));
  if (style === given.kind || (style === 'object' && takesStatics)) return undefined;
  if (given.kind === 'function' && !given.isComplete) return undefined;
  return { span, severity: 'error', action: `is built with ${helper}`, effect };
}

function mayExportWidget({ members, kind, isComplete }: Shape, name: string): boolean {
  const member = members.get(name);
  if (!member) return !isComplete && (kind === 'object' || kind === 'function');
  return member.shape ? member.shape.kind === 'widget' : member.type === 'unknown';
}

function ofDemands(mixin: Applied, given: Shape): Mismatch | undefined {
  for (const { kind, span, isConditional } of mixin.facts.demands) {
    const outcome =
      kind === 'wrap'
        ? ofWrapper(mixin, given)
        : throws(kind, given) && { severity: 'error' as const, effect: THROWS };
    if (outcome)
      return {
        span,
        action: ACTIONS[kind],
        breaksTarget: outcome.severity === 'error',
        ...outcome,
        isConditional,
      };
  }
  return undefined;
}

function throws(demand: Demand['kind'], given: Shape): boolean {
  const { kind, isComplete, members } = given;
  if (kind === 'none') return true;
  const isPlain = kind === 'object' || kind === 'function';
  if (demand === 'extend') return kind === 'widget' || (isPlain && isComplete && !members.has('extend'));
  if (demand === 'base')
    return kind === 'component' || kind === 'object' || (kind === 'function' && isComplete);
  return demand === 'prototype' && kind === 'object' && isComplete && !members.has('prototype');
}

function ofWrapper(mixin: Applied, given: Shape): Pick<Mismatch, 'severity' | 'effect'> | undefined {
  if (given.kind === 'none') return { severity: 'error', effect: 'There is no original to call.' };
  if (given.kind === 'object') {
    const lost = widgetExports(given).length ? 'widgets' : 'members';
    return { severity: 'error', effect: `The original cannot be called, and its ${lost} are lost.` };
  }
  if (!isClass(given)) return undefined;

  const [next] = laterThan(mixin);
  if (
    next &&
    (next.facts.helper || next.facts.demands.some(({ kind }) => kind === 'extend' || kind === 'base'))
  ) {
    return {
      severity: 'error',
      effect: `The wrapper is no class, so the next mixin, ${next.id}, cannot extend it.`,
    };
  }
  const bypass = given.kind === 'widget' ? ', and calls of the jQuery plugin pass it by' : '';
  return { severity: 'warning', effect: `The wrapper is no class, so nothing can extend it${bypass}.` };
}

/** `target.open = ...` on a class, where `target.prototype.open` was meant. */
function ofStatics({ facts }: Applied, given: Shape): Mismatch | undefined {
  const onPrototype = new Set(facts.changes.filter(({ on }) => on === 'prototype').map(({ name }) => name));
  const change = facts.changes.find(
    ({ name, on }) =>
      on === 'value' && name !== 'extend' && !onPrototype.has(name) && given.methods?.includes(name),
  );
  if (!change || !isClass(given)) return undefined;
  const action = `sets "${change.name}" on its target, as for an object`;
  return {
    span: change.span,
    isConditional: change.isConditional,
    severity: 'error',
    action,
    effect: "Instances go on using the prototype's method.",
  };
}
