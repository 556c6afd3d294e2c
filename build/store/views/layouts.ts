import { XmlElement } from '@rgrove/parse-xml';
import { remember } from '../../shared/collections.ts';
import { lineFinder } from '../../shared/diagnostic.ts';
import { relative } from '../../shared/paths.ts';
import { childrenNamed } from '../../shared/xml.ts';
import { faultOf, inside } from '../files.ts';
import { perView, type StoreFault, type View } from '../model.ts';
import { isTemplateSetting, type Start } from './starts.ts';
import { viewFoldersOf } from './templates.ts';

export interface LayoutFile {
  file: string;
  /** The module that it is for, which a template without a module's name belongs to. */
  module: string;
  /** Missing for a file in `ui_component`, which a layout brings in by its name. */
  handle: string | undefined;
}

/** What one layout file puts on its pages. */
export interface Layout {
  /** Every element, in the file's order. None if the file has a `fault`. */
  elements: XmlElement[];
  starts: Start[];
  fault?: StoreFault;
  lineAt(offset: number): number;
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
    try {
      const lineAt = lineFinder(view.store.read(file));
      const elements: XmlElement[] = [];
      const disabled = new Set<unknown>();
      const pending = [view.store.readXml(file)];
      for (let next = pending.pop(); next; next = pending.pop()) {
        elements.push(next);
        if (disabled.has(next.parent) || isDisabled(next)) disabled.add(next);
        for (const child of next.children.filter(isElement).reverse()) pending.push(child);
      }
      const starts = elements.flatMap((each) =>
        disabled.has(each) ? [] : startsOf(each, module, lineAt(each.start)),
      );
      return { elements, starts, lineAt };
    } catch (error) {
      return { elements: [], starts: [], fault: faultOf(error, file), lineAt: () => 1 };
    }
  });
}

function isElement(node: unknown): node is XmlElement {
  return node instanceof XmlElement;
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

function startsOf(element: XmlElement, module: string, line: number): Start[] {
  const { name, attributes, children } = element;
  const source = attributes['src'];
  if (source?.endsWith('.js') && (name === 'script' || name === 'link') && attributes['src_type'] !== 'url')
    return [{ how: 'head', id: source.replace('::', '/'), line }];

  const own = children.some(isElement) ? [] : [[attributes['name'] ?? name, element.text.trim()] as const];
  return [...own, ...Object.entries(attributes)].flatMap(([key, id]): Start | [] => {
    if (id.endsWith('.phtml'))
      return {
        how: 'block',
        id: id.includes('::') ? id : `${moduleOfClass(attributes['class']) ?? module}::${id}`,
        line,
      };
    if (!id) return [];
    if (key === 'component') return { how: 'component', id, line };
    return isTemplateSetting(key) ? { how: 'knockout', id, line } : [];
  });
}
