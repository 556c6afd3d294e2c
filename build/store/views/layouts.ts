import { XmlElement } from '@rgrove/parse-xml';
import path from 'node:path';
import { remember } from '../../shared/collections.ts';
import { lineFinder } from '../../shared/diagnostic.ts';
import { childrenNamed, rootOf } from '../../shared/xml.ts';
import { faultOf } from '../files.ts';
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
  /** Every element, parents first. None if the file has a `fault`. */
  elements: XmlElement[];
  starts: Start[];
  fault?: StoreFault;
  lineAt(offset: number): number;
}

/** Pages with these handles do not load RequireJS. */
const OTHER_LOADERS = /^(?:hyva|breeze)_/;

/** Without the files that a theme replaces through its `layout/override` folder. */
export const layoutFilesOf: (view: View) => LayoutFile[] = perView((view) =>
  view.store.modules.flatMap(({ name, folder }) => {
    const filesIn = (kind: 'layout' | 'ui_component'): string[] =>
      viewFoldersOf(view, name, kind)
        .flatMap((each) => view.store.list(each))
        .filter((file) => file.endsWith('.xml') && !OTHER_LOADERS.test(path.basename(file)));
    const layouts = filesIn('layout');
    const overrides = layouts.filter((file) => path.dirname(file).endsWith(path.join('override', 'base')));
    const isReplaced = (file: string): boolean =>
      file.startsWith(folder) && overrides.some((each) => path.basename(each) === path.basename(file));
    return [
      ...layouts
        .filter((file) => !isReplaced(file))
        .map((file) => ({ file, module: name, handle: path.basename(file, '.xml') })),
      ...filesIn('ui_component').map((file) => ({ file, module: name, handle: undefined })),
    ];
  }),
);

const layoutsRead = perView(() => new Map<string, Layout>());

export function readLayout(view: View, { file, module }: LayoutFile): Layout {
  return remember(layoutsRead(view), file, () => {
    try {
      const text = view.store.read(file);
      const lineAt = lineFinder(text);
      const elements = [rootOf(file, text, true)];
      for (const { children } of elements) elements.push(...children.filter(isElement));
      const starts = elements.flatMap((each) =>
        startsOf(each, module, lineAt(each.start)).filter(() => !isDisabled(each)),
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

function isDisabled(element: unknown): boolean {
  if (!isElement(element)) return false;
  return (
    /^(?:true|1)$/.test(settingOf(element, 'componentDisabled')?.text.trim() ?? '') ||
    isDisabled(element.parent)
  );
}

function startsOf(element: XmlElement, module: string, line: number): Start[] {
  const { name, attributes, children } = element;
  const source = attributes['src'];
  if (source?.endsWith('.js') && (name === 'script' || name === 'link') && attributes['src_type'] !== 'url')
    return [{ how: 'head', id: source.replace('::', '/'), line }];

  const own = children.some(isElement) ? [] : [[attributes['name'] ?? name, element.text.trim()] as const];
  return [...own, ...Object.entries(attributes)].flatMap(([key, id]): Start | [] => {
    // Without a module's name, it belongs to the module of the block's class.
    const owner =
      /^\\?(\w+)\\(\w+)\\/
        .exec(attributes['class'] ?? '')
        ?.slice(1)
        .join('_') ?? module;
    if (id.endsWith('.phtml')) return { how: 'block', id: id.includes('::') ? id : `${owner}::${id}`, line };
    if (!id) return [];
    if (key === 'component') return { how: 'component', id, line };
    return isTemplateSetting(key) ? { how: 'knockout', id, line } : [];
  });
}
