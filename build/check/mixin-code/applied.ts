import { readMixin } from '../../store/mixins/index.ts';
import type { MixinFacts, Touch } from '../../store/mixins/model.ts';
import type { View } from '../../store/model.ts';
import { shapesOf } from '../../store/shapes/index.ts';
import type { Shape } from '../../store/shapes/model.ts';
import { perView } from '../facts/per-view.ts';
import { fateOf } from '../facts/targets.ts';
import { guarded } from '../guarded.ts';
import type { Report } from '../rule.ts';

/** An enabled mixin whose file exists, on a key that the loader matches. */
export interface Applied {
  target: string;
  id: string;
  /** Its place among the target's enabled mixins. */
  index: number;
  facts: MixinFacts;
  /** All that are applied to the target, in order, itself included. */
  chain: Applied[];
}

const UNKNOWN: Shape = { kind: 'unknown', members: new Map(), settings: new Map(), isComplete: false };

export const appliedOf: (view: View) => Applied[] = perView((view) =>
  [...view.targets].flatMap(([target, states]) => {
    const chain: Applied[] = [];
    if (fateOf(view, target).is !== 'live') return chain;
    for (const [index, { id }] of states.filter(({ enabled }) => enabled).entries()) {
      const { file, plugin } = view.resolve(id);
      if (file && !plugin) chain.push({ target, id, index, facts: readMixin(view, file), chain });
    }
    return chain;
  }),
);

export function* checkApplied(view: View, check: (mixin: Applied) => Iterable<Report>): Generator<Report> {
  for (const mixin of appliedOf(view)) yield* guarded(mixin.facts.file, () => check(mixin));
}

export function at(
  { target, id, facts }: Applied,
  line: number,
): Pick<Report, 'file' | 'line' | 'target' | 'mixin'> {
  return { file: facts.file, line, target, mixin: id };
}

export function earlierThan(mixin: Applied): Applied[] {
  return mixin.chain.filter(({ index }) => index < mixin.index);
}

export function laterThan(mixin: Applied): Applied[] {
  return mixin.chain.filter(({ index }) => index > mixin.index);
}

/** What the mixin is handed. One that loses the target is blamed for that alone, so it is looked past. */
export function givenTo(view: View, mixin: Applied): Shape {
  if (view.resolve(mixin.target).path !== mixin.target) return UNKNOWN;
  const broken = earlierThan(mixin).find(({ facts }) => facts.noReturn || facts.exports === 'other');
  const shape = shapesOf(view).givenTo(mixin.target, (broken ?? mixin).index);
  return broken ? { ...shape, isComplete: false, absentBase: undefined } : shape;
}

/** The part of `given` among whose members a touch's original would be. Undefined if that is not known. */
export function holderOf(given: Shape, { facts }: Applied, touch: Touch): Shape | undefined {
  if (facts.helperExport === null) return undefined;
  if (touch.widget) return widgetsIn(given).find(({ widget }) => widget === touch.widget);
  const shape = touch.export ? given.members.get(touch.export)?.shape : given;
  if (!shape) return undefined;
  if (facts.helper) return shape.kind === facts.style ? shape : undefined;
  if (isClass(shape)) return touch.on === 'prototype' ? shape : undefined;
  return shape.kind === 'object' && touch.on === 'value' ? shape : undefined;
}

export function isClass({ kind }: Shape): boolean {
  return kind === 'widget' || kind === 'component';
}

/** The export itself, or the widgets among its members. */
export function widgetsIn(shape: Shape): Shape[] {
  if (shape.kind === 'widget') return [shape];
  return [...shape.members.values()].flatMap((member) =>
    member.shape?.kind === 'widget' ? [member.shape] : [],
  );
}
