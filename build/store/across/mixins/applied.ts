import { isStock } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { targetStatusOf } from '../graph/index.ts';
import { shapesOf, type Shape } from '../shapes/index.ts';
import type { MethodChange, MixinFacts } from './model.ts';
import { readMixin } from './read.ts';

/** An enabled mixin whose file exists, on a key that the loader matches. */
export interface Applied {
  target: string;
  id: string;
  /** Its place among the target's enabled mixins. */
  index: number;
  facts: MixinFacts;
  /** All that are applied to the target, in order, itself included. */
  chain: Applied[];
  /** The first before it that does not hand the target on. */
  broken: Applied | undefined;
}

const UNKNOWN: Shape = { kind: 'unknown', members: new Map(), settings: new Map(), isComplete: false };

export const appliedTo: (view: View, target: string) => Applied[] = perView((view, target) => {
  const chain: Applied[] = [];
  const states = targetStatusOf(view, target).is === 'live' ? view.targets.get(target) : [];
  let broken: Applied | undefined;
  for (const [index, { id }] of states?.filter(({ enabled }) => enabled).entries() ?? []) {
    const { file, plugin } = view.resolve(id);
    if (!file || plugin) continue;
    const facts = readMixin(view, file);
    chain.push({ target, id, index, facts, chain, broken });
    if (facts.noReturn || facts.exports === 'other') broken ??= chain.at(-1);
  }
  return chain;
});

/** Whether the target's file, or one of its mixins or the files that switch them, is not Magento's own. */
export const isCustomised: (view: View, target: string) => boolean = perView((view, target) => {
  const states = view.targets.get(target) ?? [];
  const scripts = [target, ...states.map(({ id }) => id)].map((id) => view.resolve(id).file);
  const configs = states.flatMap(({ mentions }) => mentions.map(({ source }) => source.file));
  return [...scripts, ...configs].some((file) => file && !isStock(view.store, file));
});

export function earlierThan(mixin: Applied): Applied[] {
  return mixin.chain.slice(0, mixin.chain.indexOf(mixin));
}

export function laterThan(mixin: Applied): Applied[] {
  return mixin.chain.slice(mixin.chain.indexOf(mixin) + 1);
}

/** What the mixin is handed. One that loses the target is blamed for that alone, so it is looked past. */
export function givenTo(view: View, mixin: Applied): Shape {
  if (view.resolve(mixin.target).path !== mixin.target) return UNKNOWN;
  const { broken } = mixin;
  const shape = shapesOf(view).givenTo(mixin.target, (broken ?? mixin).index);
  return broken ? { ...shape, isComplete: false, absentBase: undefined } : shape;
}

/** The part of `given` among whose members a change's original would be. Undefined if that is not known. */
export function holderOf(given: Shape, { facts }: Applied, change: MethodChange): Shape | undefined {
  if (facts.helperExport === null) return undefined;
  if (change.widget) return widgetsIn(given).find(({ widget }) => widget === change.widget);
  const shape = change.export ? given.members.get(change.export)?.shape : given;
  if (!shape) return undefined;
  // `objectMixin` works on a function's own members too.
  const kinds = facts.style === 'object' ? ['object', 'function'] : [facts.style];
  if (facts.helper) return kinds.includes(shape.kind) ? shape : undefined;
  if (isClass(shape)) return change.on === 'prototype' ? shape : undefined;
  return shape.kind === 'object' && change.on === 'value' ? shape : undefined;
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

/** The changes that never call the original. A whole replacement has one, without a name. */
export function dropsOf(facts: MixinFacts): MethodChange[] {
  if (isWholeReplacement(facts)) {
    const { line, span } = facts.results[0]!;
    return [{ name: '', line, span, how: 'define', callsOriginal: false }];
  }
  return facts.changes.filter(({ callsOriginal }) => callsOriginal === false);
}

/** Whether a mixin ignores its argument, and returns a value of its own. */
export function isWholeReplacement({ results, usesTarget }: MixinFacts): boolean {
  return usesTarget === false && results.length > 0 && results.every(({ kind }) => kind === 'fresh');
}
