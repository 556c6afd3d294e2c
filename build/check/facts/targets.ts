import { posix } from 'node:path';
import type { View } from '../../store/model.ts';
import type { Report } from '../rule.ts';
import { atTarget, declarationsOf, type Declaration } from './declarations.ts';
import { whyAbsent, type Absence } from './missing.ts';
import { moduleOf } from './names.ts';
import { perView } from './per-view.ts';

/** What becomes of a target key. Each has one fate, so that only one rule speaks about it. */
export type Fate =
  | { is: 'live' }
  | { is: 'plugin' }
  | { is: 'suffixed' | 'alias' | 'remapped'; path: string }
  | { is: 'missing'; id: string; absence: Absence };

export const fateOf: (view: View, key: string) => Fate = perView((view, key): Fate => {
  if (key.includes('!')) return { is: 'plugin' };
  if (/^(?:[\w+.-]+:|\/\/)/.test(key)) return { is: 'live' };
  const hasFile = Boolean(view.findFile(`${key}.js`));

  if (key.endsWith('.js') && !hasFile) {
    const bare = key.slice(0, -3);
    const fate = fateOf(view, bare);
    return fate.is === 'missing' ? fate : { is: 'suffixed', path: view.resolve(bare).path };
  }

  const { path } = view.resolve(key);
  if (path !== key && !reachedByPaths(view).has(key)) return { is: hasFile ? 'remapped' : 'alias', path };
  if (hasFile) return { is: 'live' };
  const absence = whyAbsent(view, key);
  return absence.why === 'unknown' ? { is: 'live' } : { is: 'missing', id: key, absence };
});

/** The enabled mixins whose key the loader can match. */
export const liveDeclarationsOf: (view: View) => Declaration[] = perView((view) =>
  declarationsOf(view).filter(({ enabled, target }) => enabled && fateOf(view, target).is === 'live'),
);

/** Whether the mixin is also on under another key, as modules that support several releases have it. */
export function isAlsoOn(view: View, key: string, mixin: string): boolean {
  return Boolean(view.targets.get(key)?.some(({ id, enabled }) => enabled && id === mixin));
}

/**
 * Another key under which the same file declares the mixin for what is, or may be, the same script: its real
 * path, its place in another release, or a file of an absent module that would bring the alias with it.
 */
export function twinKeyOf(view: View, { id, target, source }: Declaration): string | undefined {
  const own = fateOf(view, target);
  return Object.keys(source.value.config.mixins).find((key) => {
    if (key === target || !isAlsoOn(view, key, id)) return false;
    const fate = fateOf(view, key);
    if (fate.is === 'missing') return 'module' in fate.absence && !moduleOf(target);
    if (fate.is !== 'live') return false;
    if ('path' in own) return own.path === key;
    return !target.includes('/') || posix.basename(key) === posix.basename(target);
  });
}

/** The finding for a key that does nothing, and has a twin that does the job. */
export function redundantKey(declaration: Declaration, twin: string): Report {
  return {
    ...atTarget(declaration),
    severity: 'info',
    message: `The key "${declaration.target}" matches nothing, but ${declaration.id} is declared under "${twin}" too.`,
    fix: 'Remove this key, unless it is there for other installations.',
  };
}

/** A `paths` alias leads to a file past any `map`, and gets its mixins. */
const reachedByPaths = perView(
  (view) => new Set(Object.keys(view.config.paths ?? {}).map((alias) => view.resolve(alias).path)),
);
