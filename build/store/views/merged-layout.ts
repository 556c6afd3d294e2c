import { XmlElement } from '@rgrove/parse-xml';
import path from 'node:path';
import { BuildError } from '../../shared/errors.ts';
import { childrenNamed } from '../../shared/xml.ts';
import type { View } from '../model.ts';
import { readLayout, type LayoutFile } from './layouts.ts';

/**
 * The elements of some handles' files, in the order that Magento reads them. A file comes after the handles that it
 * brings in with `<update>`. It throws a BuildError for a file that is not valid XML.
 */
export function mergedLayoutOf(
  view: View,
  handles: readonly string[],
  without: readonly string[] = [],
): XmlElement[] {
  const seen = new Set<string>();

  function elementsOf(handle: string): XmlElement[] {
    if (seen.has(handle)) return [];
    seen.add(handle);
    return filesOf(view, handle)
      .filter(({ module }) => !without.includes(module))
      .flatMap((layout) => {
        const { elements, fault } = readLayout(view, layout);
        if (fault) throw new BuildError(fault);
        const updates = childrenNamed(elements[0]!, 'update').flatMap(
          ({ attributes }) => attributes['handle'] ?? [],
        );
        return [...updates.flatMap(elementsOf), ...inDocumentOrder(elements[0]!)];
      });
  }
  return handles.flatMap(elementsOf);
}

/** Each module's `base` file and then its area's, and then each theme's. An override takes its original's place. */
function filesOf({ store, themeChain, area }: View, handle: string): LayoutFile[] {
  const modules = store.modules.filter(({ enabled }) => enabled);
  const places = new Map<string, LayoutFile>();
  function add(module: string, place: string, folder: string): void {
    const file = path.join(folder, `${handle}.xml`);
    if (store.has(file)) places.set(`${module} ${place}`, { file, module, handle });
  }

  for (const { name, folder } of modules) {
    for (const each of ['base', area]) add(name, each, path.join(folder, 'view', each, 'layout'));
  }
  for (const theme of themeChain) {
    for (const { name } of modules) {
      const folder = path.join(theme.folder, name, 'layout');
      add(name, theme.name, folder);
      add(name, area, path.join(folder, 'override/base'));
      for (const each of themeChain) add(name, each.name, path.join(folder, 'override/theme', each.name));
    }
  }
  return [...places.values()];
}

function inDocumentOrder(element: XmlElement): XmlElement[] {
  return [
    element,
    ...element.children.flatMap((each) => (each instanceof XmlElement ? inDocumentOrder(each) : [])),
  ];
}
