import { XmlElement } from '@rgrove/parse-xml';
import path from 'node:path';
import { rootOf } from '../../shared/xml.ts';
import { textOf } from '../graph/scripts.ts';
import { perView, type View } from '../model.ts';
import { viewFoldersOf } from './templates.ts';

export interface LayoutFile {
  file: string;
  /** The module that it is for, which a template without a module's name belongs to. */
  module: string;
  handle: string;
}

/** What one layout file puts on its pages. */
export interface Layout {
  /** The ids of UI components. */
  components: string[];
  /** As `Vendor_Module::path.phtml`. */
  templates: string[];
}

export const layoutFilesOf: (view: View) => LayoutFile[] = perView((view) =>
  view.store.modules.flatMap(({ name }) =>
    viewFoldersOf(view, name, 'layout')
      .flatMap((folder) => view.store.list(folder))
      .filter((file) => file.endsWith('.xml'))
      .map((file) => ({ file, module: name, handle: path.basename(file, '.xml') })),
  ),
);

/** A file that is not valid XML puts nothing on a page. */
export function readLayout(view: View, { file, module }: LayoutFile): Layout {
  const layout: Layout = { components: [], templates: [] };
  let elements: XmlElement[];
  try {
    elements = [rootOf(file, textOf(view, file))];
  } catch {
    return layout;
  }
  for (const element of elements) {
    const children = element.children.filter((child) => child instanceof XmlElement);
    const value = children.length ? '' : element.text.trim();
    const template = element.attributes['template'] ?? value;
    if (value && element.attributes['name'] === 'component') layout.components.push(value);
    if (template.endsWith('.phtml'))
      layout.templates.push(template.includes('::') ? template : `${module}::${template}`);
    elements.push(...children);
  }
  return layout;
}
