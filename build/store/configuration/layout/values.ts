import type { XmlElement } from '@rgrove/parse-xml';
import { remember } from '../../../shared/collections.ts';
import { isElement } from '../../one-file/markup/index.ts';

/** Where something is written: in one attribute of an element, or else in the element itself. */
export interface XmlSource {
  file: string;
  element: XmlElement;
  attribute?: string | undefined;
}

/** An argument, item or attribute, with the source that won. Magento merges these before it asks for their types. */
export interface LayoutValue extends XmlSource {
  attributes: Record<string, string>;
  text: string | undefined;
  items: Map<string, LayoutValue>;
}

/** A value, with the way to it from the top of its tree. */
export interface Trail {
  key: string;
  value: LayoutValue;
  above: Trail | undefined;
}

/** Of two children with one name, the later replaces the earlier whole. */
export function valueOf(file: string, element: XmlElement): LayoutValue {
  const children = element.children.filter(isElement);
  return {
    file,
    element,
    attributes: element.attributes,
    text: children.length ? undefined : element.text.trim() || undefined,
    items: new Map(children.map((child) => [nameOf(child), valueOf(file, child)])),
  };
}

export function nameOf({ name, attributes }: XmlElement): string {
  return attributes['name'] ?? name;
}

/** The element itself comes first. */
export function ancestorsOf(element: XmlElement): XmlElement[] {
  const found: XmlElement[] = [];
  for (let next: unknown = element; isElement(next); next = next.parent) found.push(next);
  return found;
}

export function attributesOf(file: string, element: XmlElement): Map<string, LayoutValue> {
  return new Map(
    Object.entries(element.attributes).map(([attribute, text]) => [
      attribute,
      { file, element, attribute, attributes: {}, text: text.trim(), items: new Map() },
    ]),
  );
}

/** As PHP's `array_replace_recursive`: a key keeps its first position, and an empty element changes no text. */
export function mergeValues(earlier: LayoutValue, later: LayoutValue): LayoutValue {
  const items = new Map(earlier.items);
  for (const [name, item] of later.items)
    items.set(name, items.has(name) ? mergeValues(items.get(name)!, item) : item);
  const attributes = { ...earlier.attributes, ...later.attributes };
  const isKept = later.text === undefined && attributes['xsi:type'] === earlier.attributes['xsi:type'];
  return { ...(isKept ? earlier : later), attributes, text: later.text ?? earlier.text, items };
}

/** One of a component's settings. What is under its `config` wins. */
export function settingOf(component: LayoutValue, name: string): LayoutValue | undefined {
  return component.items.get('config')?.items.get(name) ?? component.items.get(name);
}

/** The component that has this setting. */
export function componentOf({ above }: Trail): Trail | undefined {
  return above?.key === 'config' ? above.above : above;
}

export function isTrue(value: LayoutValue | undefined): boolean {
  return /^(?:true|1)$/.test(value?.text ?? '');
}

const trailsByRoot = new WeakMap<LayoutValue, Map<XmlElement, Trail[]>>();

/** Where a merged tree has what is written at `source`. Nothing if that is replaced, or in a disabled component. */
export function trailTo(root: LayoutValue, { element, attribute }: XmlSource): Trail | undefined {
  return remember(trailsByRoot, root, () =>
    Map.groupBy(trailsFrom({ key: '', value: root, above: undefined }), ({ value }) => value.element),
  )
    .get(element)
    ?.find(({ value }) => value.attribute === attribute);
}

function trailsFrom(trail: Trail, found: Trail[] = []): Trail[] {
  const { value } = trail;
  const disabled = settingOf(value, 'componentDisabled');
  // Magento's script compares with `true`, so a string or a number disables nothing.
  if (isTrue(disabled) && !/string|number/.test(disabled!.attributes['xsi:type'] ?? '')) return found;
  found.push(trail);
  if (/^(?:string|boolean|number|null)$/.test(value.attributes['xsi:type'] ?? '')) return found;
  for (const [key, item] of value.items) {
    if (item.items.size || settingOf(value, key) === item)
      trailsFrom({ key, value: item, above: trail }, found);
  }
  return found;
}
