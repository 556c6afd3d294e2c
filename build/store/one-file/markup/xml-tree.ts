import { XmlElement } from '@rgrove/parse-xml';
import { lineFinder } from '../../../shared/diagnostic.ts';
import { faultOf } from '../../files/index.ts';
import { perView, type StoreFault, type View } from '../../model.ts';

export interface XmlTree {
  /** Every element, in the file's order. None if the file has a `fault`. */
  elements: XmlElement[];
  fault?: StoreFault;
  lineAt(offset: number): number;
}

export const readXmlTree: (view: View, file: string) => XmlTree = perView(({ store }, file) => {
  try {
    const lineAt = lineFinder(store.read(file));
    const elements: XmlElement[] = [];
    const pending = [store.readXml(file)];
    for (let next = pending.pop(); next; next = pending.pop()) {
      elements.push(next);
      for (const child of next.children.filter(isElement).reverse()) pending.push(child);
    }
    return { elements, lineAt };
  } catch (error) {
    return { elements: [], fault: faultOf(error, file), lineAt: () => 1 };
  }
});

export function isElement(node: unknown): node is XmlElement {
  return node instanceof XmlElement;
}
