import type { XmlElement } from '@rgrove/parse-xml';
import { remember } from '../../../shared/collections.ts';
import { relative } from '../../../shared/paths.ts';
import { childrenNamed } from '../../../shared/xml.ts';
import { inside } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { idsIn, type IdUse } from '../../one-file/ids/index.ts';
import { isElement, readXmlTree, type XmlTree } from '../../one-file/markup/index.ts';
import { viewFoldersOf } from '../fallback/index.ts';

export interface LayoutFile {
  file: string;
  /** The module that it is for, which a template without a module's name belongs to. */
  module: string;
  /** Missing for a file in `ui_component`, which a layout brings in by its name. */
  handle: string | undefined;
}

/** What one layout file puts on its pages. */
export interface Layout extends XmlTree {
  starts: IdUse[];
}

/** Pages with these handles do not load RequireJS. */
const OTHER_LOADERS = /^(?:hyva|breeze)_/;
/** Magento looks for `*.xml`, which leaves out hidden files. */
const LAYOUT_PATH = /^(override\/(?:base|theme\/([^/]+\/[^/]+))\/)?([^./][^/]*)\.xml$/;

/** The layout files that count, and the UI components' XML. */
export const layoutFilesOf: (view: View) => LayoutFile[] = perView((view) => [
  ...[...layoutsByHandle(view, 'layout').values()].flatMap((places) => [...places.values()]),
  ...view.store.modules.flatMap(({ name }) =>
    viewFoldersOf(view, name, 'ui_component')
      .flatMap((folder) => view.store.list(folder))
      .flatMap((file) => (file.endsWith('.xml') ? { file, module: name, handle: undefined } : [])),
  ),
]);

/**
 * Each handle's files in the order that Magento reads them: each module's `base` file and then its area's, and then
 * each theme's. An override takes its original's place.
 */
export const layoutsByHandle: (
  view: View,
  kind: 'layout' | 'page_layout',
) => Map<string, Map<string, LayoutFile>> = perView(({ store, themeChain, area }, kind) => {
  const modules = store.modules.filter(({ enabled }) => enabled);
  const handles = new Map<string, Map<string, LayoutFile>>();

  function add(module: string, folder: string, own: string): void {
    for (const file of store.list(folder)) {
      const [, override, theme, handle] = LAYOUT_PATH.exec(relative(folder, file)) ?? [];
      if (!handle || OTHER_LOADERS.test(handle)) continue;
      const place = override ? (theme ?? area) : own;
      remember(handles, handle, () => new Map()).set(`${module} ${place}`, { file, module, handle });
    }
  }

  for (const { name, folder } of modules) {
    for (const each of ['base', area]) add(name, inside(folder, `view/${each}/${kind}`), each);
  }
  for (const theme of themeChain) {
    for (const { name } of modules) add(name, inside(theme.folder, `${name}/${kind}`), theme.name);
  }
  return handles;
});

const layoutsRead = perView(() => new Map<string, Layout>());

export function readLayout(view: View, { file, module }: LayoutFile): Layout {
  return remember(layoutsRead(view), file, () => {
    const tree = readXmlTree(view, file);
    const disabled = new Set<unknown>();
    for (const each of tree.elements) if (disabled.has(each.parent) || isDisabled(each)) disabled.add(each);
    const starts = idsIn(view, file).flatMap((use) => {
      if (disabled.has(use.element)) return [];
      if (use.kind !== 'block' || use.id.includes('::')) return use;
      return { ...use, id: `${moduleOfClass(use.element!.attributes['class']) ?? module}::${use.id}` };
    });
    return { ...tree, starts };
  });
}

/** One of a component's items, which may also be under its `config`. */
function settingOf(component: unknown, name: string): XmlElement | undefined {
  const items = isElement(component) ? childrenNamed(component, 'item') : [];
  const named = (wanted: string): XmlElement | undefined =>
    items.find(({ attributes }) => attributes['name'] === wanted);
  return named(name) ?? (named('config') && settingOf(named('config'), name));
}

function isDisabled(component: XmlElement): boolean {
  return /^(?:true|1)$/.test(settingOf(component, 'componentDisabled')?.text.trim() ?? '');
}

/** A template without a module's name belongs to the module of its block's class. */
function moduleOfClass(name = ''): string | undefined {
  return /^\\?(\w+)\\(\w+)\\/.exec(name)?.slice(1).join('_');
}
