import path from 'node:path';
import { remember } from '../../../shared/collections.ts';
import { moduleOf } from '../../../shared/ids.ts';
import { hiddenBy } from '../../configuration/fallback/index.ts';
import { layoutFilesOf } from '../../configuration/layout/index.ts';
import { mixinsOn } from '../../configuration/loader/index.ts';
import { isStock } from '../../files/index.ts';
import { perView, type StoreModule, type View } from '../../model.ts';
import { listedIn } from '../../one-file/ids/index.ts';
import { isBuilt } from '../../one-file/scripts/index.ts';
import { customFilesOf } from './custom-files.ts';
import { dependenciesOf, mixinLinksOf } from './links.ts';
import { mentionedIn, placeOf } from './mentions.ts';
import { liveDeclarationsOf } from './target-status.ts';

/** The handle of the layout that every page has. */
export const EVERY_PAGE = 'default';

/** The folders of a module whose classes may name a script or template, and the parts of those that do not. */
const BUILDS_PAGES =
  /^(?:Block|Controller|Helper|Model|Observer|Plugins?|Ui|View\w*|\w*(?:Layout|Provider|Processor)\w*|etc|src)$/;
const ONLY_DATA = /[\\/](?:Api|ResourceModel|Source|Request|Response|Test)[\\/]/;

/** For each file that a walk has come to, the files that led there. `waits` if one cannot load without it. */
type Referrers = Map<string, { file: string; waits: boolean }[]>;

/** Whether some page may load a file. It errs towards yes, since PHP and the database can start scripts too. */
export function isReached(view: View, file: string): boolean {
  if (isStock(view.store, file) || fromPages(view).has(file) || fromOffers(view).has(file)) return true;
  if (!path.isAbsolute(file)) return false;
  const module = view.store.module(moduleOf(view.idOf(file) ?? '') ?? '') ?? view.store.ownerOf(file);
  return module?.kind === 'module' && fromPhp(view, module.name).has(file);
}

/** The layout handles of the pages that are seen to load a file. `EVERY_PAGE` stands alone. */
export const pagesOf: (view: View, file: string) => string[] = perView((view, file) => {
  const pages = new Set([...above(view, file, false)].flatMap((each) => rootsOf(view).get(each) ?? []));
  return pages.has(EVERY_PAGE) ? [EVERY_PAGE] : [...pages].sort();
});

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
  return [rootsOf(view).get(file) ?? [], ...starters.map((each) => pagesOf(view, each.file))].flat();
}

/** Whether `deps` or a script that some page loads has this one among its dependencies. */
export function isAwaited(view: View, file: string): boolean {
  return (
    rootsOf(view).has(file) ||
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

/** The layout files and the scripts in `deps`, each with its handle if it has one. */
const rootsOf = perView((view) => {
  const roots = new Map(layoutFilesOf(view).map(({ file, handle }) => [file, handle]));
  for (const id of view.config.deps ?? []) {
    roots.set(placeOf(view.resolve(id)), EVERY_PAGE);
  }
  return roots;
});

const fromPages = perView((view) => walkFrom(view, rootsOf(view).keys()));

/** From what is put there to be used, though no page is seen to ask: mixins, aliases, copies and built scripts. */
const fromOffers = perView((view) => {
  const { map = {}, paths = {} } = view.config;
  const isInstalled = (id: string): boolean =>
    view.store.module(moduleOf(id) ?? '')?.enabled ?? !moduleOf(id);
  const aliases = [...Object.values(map), paths].flatMap((table) => Object.keys(table ?? {}));
  const ids = [...liveDeclarationsOf(view).map(({ id }) => id), ...aliases.filter(isInstalled)];
  const { code, markup } = customFilesOf(view);
  return walkFrom(
    view,
    [
      ...ids.flatMap((id) => view.resolve(id.endsWith('.html') ? `text!${id}` : id).file ?? []),
      ...[...code, ...markup].filter((file) => hiddenBy(view, file) || isBuilt(view, file)),
    ],
    fromPages(view),
  );
});

/** From what a module's PHP and its `etc` folder name. It reads them all, so it comes last. */
const fromPhp = perView((view, name) => {
  const { folder } = view.store.module(name) as StoreModule;
  const folders = view.store.namesIn(folder).filter((each) => BUILDS_PAGES.test(each));
  const files = folders.flatMap((each) => view.store.list(path.join(folder, each)));
  return walkFrom(
    view,
    files.filter((file) => /\.(?:php|xml)$/.test(file) && !ONLY_DATA.test(file.slice(folder.length))),
    fromPages(view),
  );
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
