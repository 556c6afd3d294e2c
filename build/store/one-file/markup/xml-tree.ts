import { XmlElement } from '@rgrove/parse-xml';
import { remember } from '../../../shared/collections.ts';
import { lineFinder } from '../../../shared/diagnostic.ts';
import { faultOf } from '../../files/index.ts';
import { perView, type StoreFault, type View } from '../../model.ts';

export interface XmlTree {
  /** Every element, in the file's order. None if the file has a `fault`. */
  elements: XmlElement[];
  fault?: StoreFault;
  lineAt(offset: number): number;
}

const trees = new WeakMap<XmlElement, XmlTree>();

/** The same tree for as long as the file's text is the same. */
export const readXmlTree: (view: View, file: string) => XmlTree = perView(({ store }, file) => {
  try {
    const root = store.readXml(file);
    const lineAt = lineFinder(store.read(file));
    return remember(trees, root, () => ({ elements: elementsFrom(root), lineAt }));
  } catch (error) {
    return { elements: [], fault: faultOf(error, file), lineAt: () => 1 };
  }
});

function elementsFrom(root: XmlElement): XmlElement[] {
  const elements: XmlElement[] = [];
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    elements.push(next);
    for (const child of next.children.filter(isElement).reverse()) pending.push(child);
  }
  return elements;
}

export function isElement(node: unknown): node is XmlElement {
  return node instanceof XmlElement;
}
