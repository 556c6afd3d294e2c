import { XmlElement } from '@rgrove/parse-xml';
import { layoutFilesOf, readLayout } from '../../configuration/layout/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { isTemplateSetting } from '../../one-file/ids/index.ts';
import { namesOf } from './users.ts';

/** One place where a layout file starts a component. */
export interface Placement {
  hasParent: boolean;
  hasChildren: boolean;
  /** The names of the Knockout templates that it is given there. */
  templates: string[];
}

export const placementsOf: (view: View, id: string) => Placement[] = perView((view, id) => {
  const names = namesOf(view, id);
  return layoutFilesOf(view)
    .filter(({ file }) => names.some((name) => textOf(view, file).includes(name)))
    .flatMap((layout) => readLayout(view, layout).elements)
    .filter((element) =>
      settingsOf(element).some(([key, value]) => key === 'component' && names.includes(value)),
    )
    .map((element) => {
      const config = childrenOf(element).filter((each) => keyOf(each) === 'config');
      const settings = [element, ...config].flatMap(settingsOf);
      return {
        hasParent: element.parent instanceof XmlElement && keyOf(element.parent) === 'children',
        hasChildren: childrenOf(element).some((each) => keyOf(each) === 'children'),
        templates: settings
          .filter(([key, value]) => value && isTemplateSetting(key))
          .map(([, value]) => value),
      };
    });
});

function settingsOf(element: XmlElement): [string, string][] {
  const leaves = childrenOf(element).filter((each) => !childrenOf(each).length);
  return [
    ...Object.entries(element.attributes),
    ...leaves.map((each): [string, string] => [keyOf(each), each.text.trim()]),
  ];
}

function childrenOf({ children }: XmlElement): XmlElement[] {
  return children.filter((each) => each instanceof XmlElement);
}

function keyOf({ name, attributes }: XmlElement): string {
  return attributes['name'] ?? name;
}
