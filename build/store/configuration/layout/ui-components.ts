import type { XmlElement } from '@rgrove/parse-xml';
import { childrenNamed } from '../../../shared/xml.ts';
import { perView, type View } from '../../model.ts';
import { isElement, readXmlTree } from '../../one-file/markup/index.ts';
import { layoutFilesOf, layoutsByHandle } from './layouts.ts';
import { attributesOf, mergeValues, nameOf, settingOf, valueOf, type LayoutValue } from './values.ts';

/** The files of a UI component, merged by name, in the form that a `jsLayout` has: with `config` and `children`. */
export const uiComponentOf: (view: View, name: string) => LayoutValue | undefined = perView((view, name) => {
  const roots = [...(layoutsByHandle(view, 'ui_component').get(name)?.values() ?? [])].flatMap(({ file }) =>
    readXmlTree(view, file)
      .elements.slice(0, 1)
      .map((root) => componentAt(file, root)),
  );
  return roots.length ? roots.reduce(mergeValues) : undefined;
});

/** What `definition.xml` gives to an element of a UI component, by its tag and then by its `formElement`. */
export function definitionsFor(view: View, component: LayoutValue): LayoutValue[] {
  const kinds = [component.element.name, settingOf(component, 'formElement')?.text];
  return kinds.flatMap((kind) => definitionsOf(view).get(kind ?? '') ?? []);
}

const definitionsOf = perView((view) => {
  const kinds = layoutFilesOf(view)
    .filter(({ file }) => view.store.relative(file).endsWith('/ui_component/etc/definition.xml'))
    .flatMap(({ file }) =>
      (readXmlTree(view, file).elements[0]?.children.filter(isElement) ?? []).map((each) =>
        componentAt(file, each),
      ),
    );
  return new Map(kinds.map((kind) => [kind.element.name, kind]));
});

/** A setting may be an attribute, be under `<settings>`, or be in the `data` argument, which wins within a file. */
function componentAt(file: string, element: XmlElement): LayoutValue {
  const group = (items: Iterable<[string, LayoutValue]>): LayoutValue => ({
    file,
    element,
    attributes: {},
    text: undefined,
    items: new Map(items),
  });
  const valuesOf = (elements: XmlElement[]): LayoutValue[] => elements.map((each) => valueOf(file, each));
  const ofFormElement = childrenNamed(element, 'formElements')
    .flatMap(({ children }) => children.filter(isElement))
    .flatMap((each) => componentAt(file, each).items.get('config')!);
  const config = [
    group(attributesOf(file, element)),
    ...valuesOf(childrenNamed(element, 'settings')),
    ...ofFormElement,
  ].reduce(mergeValues);
  const children = element.children
    .filter(isElement)
    .filter(({ name }) => !/^(?:argument|settings|formElements)$/.test(name))
    .map((each): [string, LayoutValue] => [nameOf(each), componentAt(file, each)]);
  const given = valuesOf(childrenNamed(element, 'argument')).map((each) =>
    group(nameOf(each.element) === 'data' ? each.items : [[nameOf(each.element), each]]),
  );
  const own = group([['config', config]]);
  return [own, ...given, group(children.length ? [['children', group(children)]] : [])].reduce(mergeValues);
}
