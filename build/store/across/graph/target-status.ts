import { posix } from 'node:path';
import { moduleOf } from '../../../shared/ids.ts';
import { declarationsOf, type Declaration } from '../../configuration/loader/index.ts';
import { perView, type View } from '../../model.ts';
import { whyAbsent, type Absence } from './absence.ts';

/** What becomes of a target key. Each has one status, so that only one rule speaks about it. */
export type TargetStatus =
  | { is: 'live' }
  | { is: 'plugin' }
  | { is: 'suffixed' | 'alias' | 'remapped'; path: string }
  | { is: 'missing'; id: string; absence: Absence };

export const targetStatusOf: (view: View, key: string) => TargetStatus = perView(
  (view, key): TargetStatus => {
    if (key.includes('!')) return { is: 'plugin' };
    if (/^(?:[\w+.-]+:|\/\/)/.test(key)) return { is: 'live' };
    const hasFile = Boolean(view.findFile(`${key}.js`));

    if (key.endsWith('.js') && !hasFile) {
      const bare = key.slice(0, -3);
      const status = targetStatusOf(view, bare);
      return status.is === 'missing' ? status : { is: 'suffixed', path: view.resolve(bare).path };
    }

    const { path } = view.resolve(key);
    if (path !== key && !reachedByPaths(view).has(key)) return { is: hasFile ? 'remapped' : 'alias', path };
    if (hasFile) return { is: 'live' };
    const absence = whyAbsent(view, key);
    return absence.why === 'unknown' ? { is: 'live' } : { is: 'missing', id: key, absence };
  },
);

/** The enabled mixins whose key the loader can match. */
export const liveDeclarationsOf: (view: View) => Declaration[] = perView((view) =>
  declarationsOf(view).filter(({ enabled, target }) => enabled && targetStatusOf(view, target).is === 'live'),
);

/** Whether the mixin is also on under another key, as modules that support several releases have it. */
export function isAlsoOn(view: View, key: string, mixin: string): boolean {
  return Boolean(view.targets.get(key)?.some(({ id, enabled }) => enabled && id === mixin));
}

/**
 * Another key under which the mixin is declared for what is, or may be, the same script: its real
 * path, its place in another release, or a file of an absent module that would bring the alias with it.
 */
export function twinKeyOf(view: View, { id, target, source }: Declaration): string | undefined {
  const own = targetStatusOf(view, target);
  if ('path' in own && isAlsoOn(view, own.path, id)) return own.path;
  const meant = own.is === 'missing' && 'meant' in own.absence && own.absence.meant;
  // A theme or another module may have mended a misspelt key by declaring the mixin again.
  if (meant && isAlsoOn(view, meant, id)) return meant;
  return Object.keys(source.value.config.mixins).find((key) => {
    if (key === target || !isAlsoOn(view, key, id)) return false;
    const status = targetStatusOf(view, key);
    if (status.is === 'missing') return 'module' in status.absence && !moduleOf(target);
    if (status.is !== 'live' || 'path' in own) return false;
    return !target.includes('/') || posix.basename(key) === posix.basename(target);
  });
}

/** A `paths` alias leads to a file past any `map`, and gets its mixins. */
const reachedByPaths = perView(
  (view) => new Set(Object.keys(view.config.paths ?? {}).map((alias) => view.resolve(alias).path)),
);
