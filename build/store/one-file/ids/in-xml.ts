import type { XmlElement } from '@rgrove/parse-xml';
import type { View } from '../../model.ts';
import { isElement, readXmlTree } from '../markup/index.ts';
import { isTemplateSetting, type IdUse } from './model.ts';

/** What a layout file or a UI component names. A `block` may lack its module's name, as it does in the file. */
export function idsInXml(view: View, file: string): IdUse[] {
  const { elements, lineAt } = readXmlTree(view, file);
  return elements.flatMap((element) =>
    namedBy(element).map((use) => ({
      ...use,
      element,
      start: element.start,
      end: element.end,
      line: lineAt(element.start),
    })),
  );
}

function namedBy(element: XmlElement): Pick<IdUse, 'kind' | 'id' | 'setting'>[] {
  const { name, attributes, children } = element;
  const source = attributes['src'];
  if (source?.endsWith('.js') && (name === 'script' || name === 'link') && attributes['src_type'] !== 'url')
    return [{ kind: 'head', id: source.replace('::', '/') }];

  const own = children.some(isElement) ? [] : [[attributes['name'] ?? name, element.text.trim()] as const];
  return [...own, ...Object.entries(attributes)].flatMap(([key, id]): ReturnType<typeof namedBy> => {
    if (id.endsWith('.phtml')) return [{ kind: 'block', id }];
    if (!id) return [];
    if (key === 'component') return [{ kind: 'component', id }];
    return isTemplateSetting(key) ? [{ kind: 'knockout', id, setting: key }] : [];
  });
}
