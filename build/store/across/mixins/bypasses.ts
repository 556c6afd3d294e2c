import { remember } from '../../../shared/collections.ts';
import { perView, type View } from '../../model.ts';
import { closureOf, dependenciesOf, liveDeclarationsOf } from '../graph/index.ts';
import { readMixin } from './read.ts';

/** A request that leaves out mixins. */
export interface Bypass {
  target: string;
  lost: string[];
}

/**
 * What a request for `id` goes without, if the loader does not see it. Once the mixins have run, only an export that
 * one of them replaced can still be missed.
 *
 * @param isUsed Whether the code reads the export.
 * @param listed The targets that the same script has in its `define`.
 */
export function bypassOf(
  view: View,
  id: string,
  isUsed: boolean,
  from?: string,
  listed?: Set<string>,
): Bypass {
  const { path: target, plugin } = view.resolve(id, from);
  const mixins = plugin || id.includes('!') ? [] : (mixinsByTarget(view).get(target) ?? []);
  if (mixins.length === 0) return { target, lost: [] };
  const haveRun = listed?.has(target) || onEveryPage(view).has(target);
  return { target, lost: haveRun ? mixins.filter((mixin) => isUsed && !isInPlace(view, mixin)) : mixins };
}

/** A mixin that changes its target in place catches up as soon as anything else asks for the target. */
export function isInPlace(view: View, mixin: string): boolean {
  const { file } = view.resolve(mixin);
  if (!file) return true;
  const { helper, results } = readMixin(view, file);
  return helper ? helper === 'objectMixin' : results.every(({ kind }) => kind === 'target');
}

/** The mixins that are on, also those whose file is missing. */
export const mixinsByTarget: (view: View) => Map<string, string[]> = perView((view) => {
  const mixins = new Map<string, string[]>();
  for (const { id, target } of liveDeclarationsOf(view)) remember(mixins, target, () => []).push(id);
  return mixins;
});

/** What the scripts in `deps` depend on. Those requests go through the loader. */
export const onEveryPage: (view: View) => Set<string> = perView((view) => {
  const starts = (view.config.deps ?? []).map((id) => view.resolve(id));
  const loaded = [
    ...starts,
    ...closureOf(view, starts)
      .values()
      .flatMap((chain) => chain.slice(-1).map(({ to }) => to)),
  ];
  const links = loaded.flatMap((module) => dependenciesOf(view, module));
  return new Set(links.flatMap(({ via, to }) => (via === 'define' ? to.path : [])));
});
