import { posix } from 'node:path';
import { relative } from '../../../shared/paths.ts';
import { inside, textOf } from '../../files/index.ts';
import { perView, type Theme, type View } from '../../model.ts';
import { isVendored } from '../../one-file/scripts/index.ts';
import { hiddenBy } from './hidden.ts';

/** A theme's file that overrides nothing, though it would in another folder. */
export interface Stray {
  file: string;
  /** Where it would, below the theme. */
  place: string;
  /** Magento does serve it from where it is, under a name of its own. */
  isServed: boolean;
}

const VIEW_FILE = /\.(?:js|html|phtml)$|(?:^|\/)layout\/\w+\.xml$/;
const SERVED = /^web\/.*\.(?:js|html)$|^templates\/.*\.phtml$/;
/** Read where they are: layouts are merged, and the rest have fallbacks of their own. */
const IN_ORDER = /^(?:(?:layout|page_layout|ui_component|email|web\/i18n)\/|requirejs-config\.js$)/;

/** The folders that people put a copy in. Others, such as `src` and `node_modules`, are for a theme's own tools. */
const LIKELY_FOLDER = /^(?:web|lib|mage|js|templates?|view|frontend|Magento)$/;

type Place = Omit<Stray, 'file'> | undefined;

export function strayFilesOf(view: View, theme: Theme): Stray[] {
  const { store } = view;
  const has = (path: string): boolean =>
    store.list(inside(theme.folder, posix.dirname(path))).includes(inside(theme.folder, path));

  return store.namesIn(theme.folder).flatMap((name) => {
    const module = modulesByLetters(view).get(lettersOf(name));
    if (!module && !LIKELY_FOLDER.test(name) && !store.module(`Magento_${name}`)) return [];
    return store.list(inside(theme.folder, name)).flatMap((file) => {
      const path = relative(theme.folder, file);
      if (!VIEW_FILE.test(path)) return [];
      const found =
        (module ? placeInModule(view, module, path) : placeInWeb(view, path)) ??
        (has(`web/${path}`) ? undefined : placeInAnyModule(view, file, path));
      // With a file in the right place too, this one is a source or a leftover.
      return found && !has(found.place) ? { file, ...found } : [];
    });
  });
}

/** The same for `Magento_CatalogSearch`, `Magento_Catalogsearch` and `module-catalog-search`. */
function lettersOf(name: string): string {
  return name
    .replace(/^module-/, 'magento_')
    .replaceAll('-', '')
    .toLowerCase();
}

const modulesByLetters = perView(
  ({ store }) =>
    new Map(store.modules.filter(({ enabled }) => enabled).map(({ name }) => [lettersOf(name), name])),
);

function placeInModule(view: View, module: string, path: string): Place {
  const [folder, ...parts] = path.split('/');
  const below = parts.join('/');
  const namesakes =
    folder === module && IN_ORDER.test(below)
      ? []
      : (filesByName(view, module).get(posix.basename(below)) ?? []);
  if (folder === module && namesakes.includes(below)) return undefined;

  const isServed = folder === module && SERVED.test(below);
  const bare = withoutKind(below.replace(/^(?:view\/)?(?:(?:frontend|base|adminhtml)\/)?/, ''));
  // With no such path, the one file of that name is taken to have moved.
  const moved = isServed && namesakes.length === 1 ? namesakes[0] : undefined;
  const place = namesakes.find((other) => withoutKind(other) === bare) ?? moved;
  return place ? { place: `${module}/${place}`, isServed } : undefined;
}

/** Such as `web/Magento_Theme/js/a.js` for a module's file, or `web/js/mage/a.js` for one of `lib/web`. */
function placeInWeb(view: View, path: string): Place {
  const [, module = '', below] = /^web\/(\w+_\w+)\/(?:web\/)?(.+)/.exec(path) ?? [];
  if (view.store.module(module)?.enabled && view.findFile(`${module}/${below}`))
    return { place: `${module}/web/${below}`, isServed: false };

  const { libWeb } = view.store;
  const library = /^(?:web\/)?(?:js\/|lib\/(?:web\/)?)?((?:mage|jquery)\/.+)/.exec(path)?.[1];
  if (!library || !libWeb) return undefined;
  // The file itself, or the one of its name that is now in a folder further down.
  const namesakes = view.store
    .list(inside(libWeb, posix.dirname(library)))
    .map((file) => relative(libWeb, file))
    .filter((each) => posix.basename(each) === posix.basename(library));
  const place = namesakes.includes(library) ? library : namesakes.length === 1 && namesakes[0];
  return place ? { place: `web/${place}`, isServed: path.startsWith('web/') } : undefined;
}

/** For a file whose folder names no module or the wrong one, such as `web/js/view/minicart.js`. */
function placeInAnyModule(view: View, file: string, path: string): Place {
  if (path.endsWith('.xml') || /\/(?:email|i18n|node_modules)\//.test(path) || hiddenBy(view, file))
    return undefined;
  // A theme's own copy of a library is not meant to replace a module's.
  if (file.endsWith('.js') && isVendored(view, file)) return undefined;
  const [folder = '', ...parts] = path.split('/');
  const namesakes = modulesByLetters(view)
    .values()
    .flatMap((module) =>
      (filesByName(view, module).get(posix.basename(path)) ?? []).map((below) => ({ module, below })),
    )
    .toArray();
  const samePath = namesakes.filter(({ below }) => `/${path}`.endsWith(`/${withoutKind(below)}`));
  // A name alone, such as `menu.js`, is too common to go by. So is a path that several modules have.
  const [found] =
    [
      samePath.filter(({ module }) => `/${path}`.replaceAll('_', '/').includes(`/${module.split('_')[1]}/`)),
      namesakes.filter(({ module, below }) => isCopyOf(view, file, originalOf(view, module, below))),
      samePath.filter(({ below }) => withoutKind(below).includes('/') && !view.store.module(folder)),
    ].find((each) => each.length === 1) ?? [];
  const isServed = SERVED.test(view.store.module(folder) ? parts.join('/') : path) && folder !== 'templates';
  return found ? { place: `${found.module}/${found.below}`, isServed } : undefined;
}

function originalOf({ store, area }: View, module: string, below: string): string {
  const { folder } = store.module(module)!;
  return [area, 'base'].map((each) => inside(folder, `view/${each}/${below}`)).find(store.has)!;
}

/** Whether a file still has most lines of another. Short lines and comments are the same in any file. */
export function isCopyOf(view: View, file: string, original: string): boolean {
  const [own, theirs] = [file, original].map((each) => {
    const lines = textOf(view, each).split('\n');
    return new Set(lines.map((line) => line.trim()).filter((line) => /^[^*/].{14}/.test(line)));
  }) as [Set<string>, Set<string>];
  return theirs.size >= 3 && own.intersection(theirs).size > theirs.size / 2;
}

/** Without the folders that tell a file's kind, which are the ones that people mix up. */
function withoutKind(path: string): string {
  return path.replace(/^(?:web\/)?(?:templates?\/|js\/)?/, '');
}

/** The paths of a module's view files, as a theme would have them, by file name. */
const filesByName = perView((view, module) => {
  const { folder } = view.store.module(module)!;
  const paths = [view.area, 'base'].flatMap((area) =>
    ['web', 'templates', 'layout'].flatMap((kind) => {
      const root = inside(folder, `view/${area}/${kind}`);
      return view.store.list(root).map((file) => `${kind}/${relative(root, file)}`);
    }),
  );
  return Map.groupBy(new Set(paths), (path) => posix.basename(path));
});
