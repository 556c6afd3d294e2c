import type { XmlElement } from '@rgrove/parse-xml';
import { childrenNamed } from '../../../shared/xml.ts';
import type { StoreFault, View } from '../../model.ts';
import { layoutsByHandle, readLayout } from './layouts.ts';

/**
 * The elements of some handles' files, in the order that Magento reads them. A file comes after the handles that it
 * brings in with `<update>`. One that is not valid XML gives a fault in their place.
 */
export function mergedLayoutOf(
  view: View,
  handles: readonly string[],
  {
    kind = 'layout',
    without = [],
  }: { kind?: 'layout' | 'page_layout'; without?: readonly string[] | undefined } = {},
): { elements: XmlElement[]; faults: StoreFault[] } {
  const seen = new Set<string>();
  const faults: StoreFault[] = [];

  function elementsOf(handle: string): XmlElement[] {
    if (seen.has(handle)) return [];
    seen.add(handle);
    return [...(layoutsByHandle(view, kind).get(handle)?.values() ?? [])]
      .filter(({ module }) => !without.includes(module))
      .flatMap((layout) => {
        const { elements, fault } = readLayout(view, layout);
        if (fault) faults.push(fault);
        const updates = fault ? [] : childrenNamed(elements[0]!, 'update');
        return [...updates.flatMap(({ attributes }) => elementsOf(attributes['handle'] ?? '')), ...elements];
      });
  }

  return { elements: handles.flatMap(elementsOf), faults };
}
