import path from 'node:path';
import { remember } from '../../../shared/collections.ts';
import { moduleOf } from '../../../shared/ids.ts';
import { hiddenBy } from '../../configuration/fallback/index.ts';
import {
  EVERY_PAGE,
  joinEffects,
  layoutAt,
  layoutFilesOf,
  occurrencesOfFile,
  pageBuildersOf,
  type Effect,
} from '../../configuration/layout/index.ts';
import { mixinsOn } from '../../configuration/loader/index.ts';
import { isStock } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { listedIn } from '../../one-file/ids/index.ts';
import { isBuilt } from '../../one-file/scripts/index.ts';
import { customFilesOf } from './custom-files.ts';
import { loadsInLayout } from './layout-loads.ts';
import { dependenciesOf, mixinLinksOf } from './links.ts';
import { mentionedIn, placeOf } from './mentions.ts';
import { liveDeclarationsOf } from './target-status.ts';

export { EVERY_PAGE };

/** For each file that a walk has come to, the files that led there. `waits` if one cannot load without it. */
type Referrers = Map<string, { file: string; waits: boolean }[]>;

/** Whether some page may load a file. It errs towards yes, since PHP and the database can start scripts too. */
export function isReached(view: View, file: string): boolean {
  if (layoutAt(view, file)) return occurrencesOfFile(view, file).length > 0;
  if (isStock(view.store, file) || fromPages(view).has(file) || fromOffers(view).has(file)) return true;
  if (!path.isAbsolute(file)) return false;
  const module = view.store.module(moduleOf(view.idOf(file) ?? '') ?? '') ?? view.store.ownerOf(file);
  return module?.kind === 'module' && fromPhp(view, module.name).has(file);
}

/** As `isReached`, but a file of Magento's own counts only if a page is seen to load it, or no page's layout is here. */
export function isSeenOnPages(view: View, file: string): boolean {
  if (!isStock(view.store, file)) return isReached(view, file);
  return fromPages(view).has(file) || !layoutFilesOf(view).some((each) => isStock(view.store, each.file));
}

/** The layout handles of the pages that are seen to load a file. `EVERY_PAGE` stands alone. */
export function pagesOf(view: View, file: string): string[] {
  return effectOf(view, file).pages;
}

/** Those pages, and the setting without which none of them loads the file. */
export const effectOf: (view: View, file: string) => Effect = perView((view, file) =>
  joinEffects(
    layoutAt(view, file)
      ? occurrencesOfFile(view, file)
      : [...above(view, file, false)].flatMap((each) => rootsOf(view).get(each) ?? []),
  ),
);

/** The ids of the modules that pages start and that wait for this script, nearest first. It may be among them. */
export function waitingFor(view: View, file: string): string[] {
  const isStarted = (each: string): boolean =>
    rootsOf(view).has(each) ||
    Boolean(
      fromPages(view)
        .get(each)
        ?.some(({ waits }) => !waits),
    );
  return [...above(view, file, true)].filter(isStarted).flatMap((each) => view.idOf(each) ?? []);
}

/** The mixins that never run if a script cannot load: those on it, and on each script that waits for it. */
export function mixinsStoppedBy(view: View, file: string): string[] {
  const stopped = above(view, file, true);
  const isStopped = (id: string): boolean => stopped.has(placeOf(view.resolve(id)));
  return [...view.targets.keys()].flatMap((target) => {
    const mixins = mixinsOn(view, target);
    return [target, ...mixins].some(isStopped) ? mixins : [];
  });
}

/** Whether `target` cannot load without this script, as its own file, a dependency or a mixin at any depth. */
export function isNeededBy(view: View, file: string, target: string): boolean {
  return neededBy(view, target).has(file);
}

const neededBy = perView((view, target) => {
  const files = new Set([placeOf(view.resolve(target))]);
  for (const file of files)
    if (file.endsWith('.js')) for (const next of awaitedBy(view, file)) files.add(next);
  return files;
});

/** The pages whose layout, templates or `deps` name a script themselves. */
export function pagesStarting(view: View, file: string): string[] {
  const starters =
    fromPages(view)
      .get(file)
      ?.filter((each) => !each.file.endsWith('.js')) ?? [];
  const effects = [...(rootsOf(view).get(file) ?? []), ...starters.map((each) => effectOf(view, each.file))];
  return effects.flatMap(({ pages }) => pages);
}

/** Whether `deps` or a script that some page loads has this one among its dependencies. */
export function isAwaited(view: View, file: string): boolean {
  return (
    placesInDeps(view).includes(file) ||
    Boolean(
      fromPages(view)
        .get(file)
        ?.some(({ waits }) => waits),
    )
  );
}

function above(view: View, file: string, mustWait: boolean): Set<string> {
  const files = new Set([file]);
  for (const each of files) {
    for (const referrer of fromPages(view).get(each) ?? []) {
      if (referrer.waits || !mustWait) files.add(referrer.file);
    }
  }
  return files;
}

const placesInDeps = perView((view) => (view.config.deps ?? []).map((id) => placeOf(view.resolve(id))));

const layoutLoadsOf = perView((view) => layoutFilesOf(view).flatMap(({ file }) => loadsInLayout(view, file)));

/** What `deps` and the merged layouts ask for, and where. */
const rootsOf = perView((view) => {
  const roots = new Map<string, Effect[]>(
    placesInDeps(view).map((file) => [file, [{ pages: [EVERY_PAGE] }]]),
  );
  for (const { file, effect } of layoutLoadsOf(view))
    if (effect) remember(roots, file, () => []).push(effect);
  return roots;
});

const fromPages = perView((view) => walkFrom(view, rootsOf(view).keys()));

/** From what layouts name, but every page removes or replaces. */
const fromRemoved = perView((view) => {
  const removed = layoutLoadsOf(view).flatMap(({ file, effect }) => (effect ? [] : file));
  return walkFrom(view, removed, fromPages(view));
});

/** From what is put there to be used, though no page is seen to ask: mixins, aliases, copies and built scripts. */
const fromOffers = perView((view) => {
  const { map = {}, paths = {} } = view.config;
  const isInstalled = (id: string): boolean =>
    view.store.module(moduleOf(id) ?? '')?.enabled ?? !moduleOf(id);
  const aliases = [...Object.values(map), paths].flatMap((table) => Object.keys(table ?? {}));
  const ids = [...liveDeclarationsOf(view).map(({ id }) => id), ...aliases.filter(isInstalled)];
  const { code, markup } = customFilesOf(view);
  // Magento's PHP is not followed, and may still start a script that a layout no longer does.
  const isMixinOfMagento = (file: string): boolean =>
    liveDeclarationsOf(view).some(
      ({ id, target }) =>
        view.resolve(id).file === file && isStock(view.store, view.resolve(target).file ?? ''),
    );
  return walkFrom(
    view,
    [
      ...ids.flatMap((id) => view.resolve(id.endsWith('.html') ? `text!${id}` : id).file ?? []),
      ...[...code, ...markup].filter((file) => hiddenBy(view, file) || isBuilt(view, file)),
    ].filter((file) => !fromRemoved(view).has(file) || isMixinOfMagento(file)),
    fromPages(view),
  );
});

/** From what a module's PHP and its `etc` folder name. It reads them all, so it comes last. */
const fromPhp = perView((view, name) => {
  // The merged layout has already said whether a block keeps the template of its class.
  const isSettled = (builder: string, file: string): boolean =>
    layoutLoadsOf(view).some((load) => load.byClass === builder && load.file === file);
  const named = pageBuildersOf(view, name).flatMap((builder) =>
    mentionedIn(view, builder).filter((file) => !isSettled(builder, file)),
  );
  return walkFrom(view, named, fromPages(view));
});

/** It does not go on from the files of an `earlier` walk, which has all that they lead to. */
function walkFrom(view: View, roots: Iterable<string>, earlier?: Referrers): Referrers {
  const referrers: Referrers = new Map(Array.from(roots, (file) => [file, []]));
  for (const file of referrers.keys()) {
    if (!path.isAbsolute(file) || earlier?.has(file)) continue;
    const awaited = file.endsWith('.js') ? awaitedBy(view, file) : [];
    for (const next of new Set([...awaited, ...mentionedIn(view, file)])) {
      remember(referrers, next, () => []).push({ file, waits: awaited.includes(next) });
    }
  }
  return referrers;
}

const awaitedBy = perView((view, file) => {
  const id = view.idOf(file) ?? '';
  const links = [...dependenciesOf(view, { id, file }), ...mixinLinksOf(view, view.targets.get(id) ?? [])];
  const listed = listedIn(view, file).map((each) => view.resolve(each.id, id));
  return [...links.map(({ to }) => to), ...listed].map(placeOf);
});
