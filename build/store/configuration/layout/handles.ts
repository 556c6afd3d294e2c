import path from 'node:path';
import { relative } from '../../../shared/paths.ts';
import { childrenNamed } from '../../../shared/xml.ts';
import { inside, isStock, textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { layoutsByHandle } from './layouts.ts';
import { EVERY_PAGE, mergedLayoutOf, outlineOf, type MergedLayout } from './merged-layout.ts';
import { moduleXmlOf } from './settings.ts';

/** The folders of a module whose classes may name a script or template, and the parts of those that do not. */
const BUILDS_PAGES =
  /^(?:Block|Component|Controller|CustomerData|Helper|Model|Observer|Plugins?|Ui|View\w*|\w*(?:Layout|Provider|Processor)\w*|etc|src)$/;
const ONLY_DATA = /[\\/](?:Api|ResourceModel|Source|Request|Response|Test)[\\/]/;
/** A handle that Magento adds to that of an action, such as `catalog_product_view_type_bundle`. */
const VARIANT = /^([^_]+_[^_]+_.+?)_(?:type|id|sku|selectable|displaymode)_/;

/** The layout of the page with this handle. */
export const pageOf: (view: View, handle: string) => MergedLayout = perView((view, handle) =>
  pageWith(view, [handle]),
);

/** The layout of a page with all of these handles, and those of their actions. */
export function pageWith(view: View, handles: readonly string[]): MergedLayout {
  return mergedLayoutOf(
    view,
    handles.flatMap((handle) => [actionOf(handle) ?? [], handle].flat()),
  );
}

/** The action whose handle always comes with this one. */
export function actionOf(handle: string): string | undefined {
  return VARIANT.exec(handle)?.[1];
}

/**
 * The handles that stand for pages. That leaves out those that only other handles bring in, and the actions of
 * routes that the store lacks. Any other may be one that PHP adds.
 */
export const pageHandlesOf: (view: View) => string[] = perView((view) => {
  const handles = layoutsByHandle(view, 'layout');
  const filesOf = (handle: string): string[] => [...handles.get(handle)!.values()].map(({ file }) => file);
  const included = new Set(
    [...handles.keys()].flatMap((handle) =>
      filesOf(handle).flatMap((file) => outlineOf(view, file).updates.filter((each) => each !== handle)),
    ),
  );
  function isPage(handle: string): boolean {
    const isOfMagento = filesOf(handle).some((file) => isStock(view.store, file));
    const isLikely = included.has(handle)
      ? hasController(view, actionOf(handle) ?? handle)
      : isOfMagento || !isForeign(view, handle);
    return isLikely || (!isOfMagento && isAddedByPhp(view, handle));
  }
  return [EVERY_PAGE, ...[...handles.keys()].filter((handle) => handle !== EVERY_PAGE && isPage(handle))];
});

/** The PHP and XML files of a module that may have a part in a page. */
export const pageBuildersOf: (view: View, module: string) => string[] = perView(({ store }, module) => {
  const { folder } = store.module(module)!;
  return store
    .namesIn(folder)
    .filter((each) => BUILDS_PAGES.test(each))
    .flatMap((each) => store.list(path.join(folder, each)))
    .filter((file) => /\.(?:php|xml)$/.test(file) && !ONLY_DATA.test(file.slice(folder.length)));
});

/** Without Magento's own routes, the tree is only a part of a store, and any route may be in the rest. */
const routesOf = perView((view) => {
  const routes = moduleXmlOf(view, `etc/${view.area}/routes.xml`, '<route')
    .flatMap((root) => childrenNamed(root, 'router'))
    .flatMap((router) => childrenNamed(router, 'route'))
    .map((route) => ({
      prefix: `${route.attributes['id']}_`.toLowerCase(),
      modules: childrenNamed(route, 'module').flatMap(({ attributes }) => attributes['name'] ?? []),
    }));
  const isOfMagento = (name: string): boolean =>
    name.startsWith('Magento_') && Boolean(view.store.module(name));
  return routes.some(({ modules }) => modules.some(isOfMagento)) ? routes : undefined;
});

function looksLikeAction(handle: string): boolean {
  return handle.split('_').length > 2;
}

function isForeign(view: View, handle: string): boolean {
  const isRouted = routesOf(view)?.some(({ prefix }) => handle.toLowerCase().startsWith(prefix));
  return looksLikeAction(handle) && isRouted === false;
}

function hasController(view: View, handle: string): boolean {
  return (
    routesOf(view)?.some(
      ({ prefix, modules }) =>
        handle.startsWith(prefix) &&
        modules.some((name) => controllersOf(view, name).includes(handle.slice(prefix.length))),
    ) ?? looksLikeAction(handle)
  );
}

/** As a handle has them: `cart_index` for `Controller/Cart/Index.php`. */
const controllersOf = perView(({ store }, name) => {
  const module = store.module(name);
  const folder = module && inside(module.folder, 'Controller');
  return (folder ? store.list(folder) : []).map((file) =>
    relative(folder!, file)
      .replace(/^Adminhtml\/|(?:Action)?\.php$/g, '')
      .replaceAll('/', '_')
      .toLowerCase(),
  );
});

/** Whether a module of a vendor that has files for the handle names it, or its start, where it deals with handles. */
function isAddedByPhp(view: View, handle: string): boolean {
  const vendorOf = (name: string): string => name.split('_')[0]!;
  const vendors = [...layoutsByHandle(view, 'layout').get(handle)!.values()].flatMap(({ file, module }) =>
    [module, view.store.ownerOf(file)?.name.replace('/', '_') ?? module].map(vendorOf),
  );
  return view.store.modules
    .filter(
      ({ name, enabled }) => enabled && !name.startsWith('Magento_') && vendors.includes(vendorOf(name)),
    )
    .flatMap(({ name }) => handleWordsOf(view, name))
    .some((word) => word === handle || (word.endsWith('_') && handle.startsWith(word)));
}

const handleWordsOf = perView((view, module) =>
  pageBuildersOf(view, module).flatMap((file) => {
    const text = textOf(view, file);
    const words = /handle(?!r)|addUpdate|getUpdate/i.test(text) ? text.match(/(?<=['">])\w+_\w*/g) : null;
    return words ?? [];
  }),
);
