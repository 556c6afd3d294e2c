import path from 'node:path';
import type { PageArea } from '../../../shared/areas.ts';
import { UsageError } from '../../../shared/errors.ts';
import { moduleOf } from '../../../shared/ids.ts';
import { isSlip, nearest } from '../../../shared/nearest.ts';
import { isFile } from '../../../shared/paths.ts';
import { hasLocaleCopy, scriptsOf } from '../../configuration/fallback/index.ts';
import { perView, type Resolved, type Store, type StoreModule, type View } from '../../model.ts';
import { isSupplied } from './supplied.ts';

/** Why no file answers to an id. */
export type Absence =
  | { why: 'unknown' }
  | { why: 'not-installed' | 'disabled'; module: string }
  | { why: 'other-area'; area: PageArea }
  | { why: 'other-theme'; theme: string }
  | { why: 'case'; meant: string }
  | { why: 'no-file'; meant: string | undefined };

export type Missing = Exclude<Absence, { why: 'unknown' }>;

export const otherAreaOf: (view: View) => View = perView((view) =>
  view.store.view({ area: view.area === 'frontend' ? 'adminhtml' : 'frontend' }),
);

export function whyAbsent(view: View, id: string): Absence {
  return absences(view, id);
}

/** Why a script or resource is missing. Nothing if it is there, or may be in a part of the store that is not here. */
export function absenceOf(view: View, { file, isExternal, plugin, path }: Resolved): Missing | undefined {
  if (file || isExternal || (plugin && (plugin !== 'text' || !moduleOf(path)))) return undefined;
  const absence = whyAbsent(view, path);
  // A tree without lib/web is part of a store, and the rest of Magento is missing from it too.
  const isPartial =
    !view.store.libWeb && absence.why === 'not-installed' && absence.module.startsWith('Magento_');
  return absence.why === 'unknown' || isPartial ? undefined : absence;
}

const absences = perView((view, id): Absence => {
  const { store } = view;
  const name = moduleOf(id);
  const module = name === undefined ? undefined : store.module(name);
  if (isSupplied(view, id) || store.missingModules.includes(name ?? '')) return { why: 'unknown' };
  if (name && module?.enabled === false) return { why: 'disabled', module: name };

  const meant = byLowerCase(view).get(id.toLowerCase());
  if (meant && meant !== id) return { why: 'case', meant };
  if (store.unread().some(({ file }) => mayHide(store, file, module))) return { why: 'unknown' };
  if (name && !module) {
    const corrected = idsByRest(view)
      .get(id.slice(name.length))
      ?.find((each) => isSlip(id, each));
    return corrected ? { why: 'no-file', meant: corrected } : { why: 'not-installed', module: name };
  }

  // The file may well be in the part of the store that is not here.
  if (!name && (!store.libWeb || view.themeChain[0]?.parent)) return { why: 'unknown' };

  const fileName = /\.(?:html|json|css|svg)$/.test(id) ? id : `${id}.js`;
  if (hasLocaleCopy(view, fileName)) return { why: 'unknown' };
  const other = otherAreaOf(view);
  if (other.findFile(fileName)) return { why: 'other-area', area: other.area };
  // A module that is switched on but absent may have brought this alias.
  if (!name && store.missingModules.length && !idsByRoot(view).has(id.split('/')[0]!))
    return { why: 'unknown' };
  const theme = otherThemesOf(view).find((each) => each.findFile(fileName))?.theme;
  return theme ? { why: 'other-theme', theme: theme.name } : { why: 'no-file', meant: nearestId(view, id) };
});

/** What could not be read may hold any module, unless it is part of another. */
function mayHide(store: Store, unread: string, module: StoreModule | undefined): boolean {
  const owner = store.ownerOf(unread);
  const isWithin = owner?.kind !== 'module' || owner === module;
  return isWithin && (!isFile(unread) || (!module && !owner && !unread.endsWith('.js')));
}

const otherThemesOf = perView((view) =>
  view.store.themes
    .filter((theme) => theme.area === view.area && !view.themeChain.includes(theme))
    .flatMap(({ area, name }) => {
      try {
        return [view.store.view({ area, theme: name })];
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        return [];
      }
    }),
);

const byLowerCase = perView(
  (view) => new Map([...scriptsOf(view).keys()].map((id) => [id.toLowerCase(), id])),
);

const idsByRoot = perView((view) => Map.groupBy(scriptsOf(view).keys(), (id) => id.split('/')[0]!));
const idsByRest = perView((view) => Map.groupBy(scriptsOf(view).keys(), (id) => id.slice(id.indexOf('/'))));

/** A misspelt name, else the same name in another folder of the module. */
function nearestId(view: View, id: string): string | undefined {
  const { dirname, basename } = path.posix;
  const peers = idsByRoot(view).get(id.split('/')[0]!) ?? [];
  const siblings = peers.filter((peer) => dirname(peer) === dirname(id));
  const sibling = nearest(
    basename(id),
    siblings.map((peer) => basename(peer)),
  );
  const moved = peers.filter((peer) => basename(peer) === basename(id));
  return (
    peers.find((peer) => isSlip(id, peer)) ??
    (moved.length === 1 ? moved[0] : nearest(id, moved)) ??
    siblings.find((peer) => basename(peer) === sibling)
  );
}
