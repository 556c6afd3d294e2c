import type { XmlElement } from '@rgrove/parse-xml';
import type { Span } from '../../../js/walk.ts';
import { isElement } from '../markup/index.ts';
import { mentionsIn } from './mentions.ts';
import { isTemplateSetting, type Found } from './model.ts';

const ATTRIBUTE = /([^\s<=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')|>/dg;
const BLANK = String.raw`(?:\s|<!--(?:(?!-->)[^])*-->|<!\[CDATA\[|\]\]>)*`;
const [BEFORE_TEXT, AFTER_TEXT] = [new RegExp(BLANK, 'y'), new RegExp(`(?<=(${BLANK}))`, 'y')];

/** What a layout file, a UI component or other XML names. A `block` may lack its module's name, as it does in the file. */
export function idsInXml(text: string, elements: XmlElement[]): Found[] {
  return elements.flatMap((element) => {
    const { name, attributes, children } = element;
    const found: Found[] = [];
    const add = (key: string, value: string, attribute?: string): void => {
      const named = namedBy(key, value, element);
      if (!named && !value.includes('/') && !value.includes('.phtml')) return;
      const span = spanIn(text, element, attribute);
      const isPath = mentionsIn(`"${value}"`, { start: 0, end: Infinity })[0]?.id === value;
      const uses =
        named || isPath
          ? [{ kind: 'mention' as const, id: value, ...named, ...span }]
          : mentionsIn(text, span);
      for (const use of uses) found.push({ ...use, element });
    };
    for (const key in attributes) if (!/^(?:xmlns|xsi):/.test(key)) add(key, attributes[key]!, key);
    if (!children.some(isElement)) add(attributes['name'] ?? name, element.text.trim());
    return found;
  });
}

function namedBy(
  key: string,
  id: string,
  { name, attributes }: XmlElement,
): Pick<Found, 'kind' | 'id' | 'setting'> | undefined {
  const isHead = key === 'src' && (name === 'script' || name === 'link') && attributes['src_type'] !== 'url';
  if (isHead && id.endsWith('.js')) return { kind: 'head', id: id.replace('::', '/') };
  if (id.endsWith('.phtml')) return { kind: 'block', id };
  if (!id) return undefined;
  if (key === 'component') return { kind: 'component', id };
  return isTemplateSetting(key) ? { kind: 'knockout', id, setting: key } : undefined;
}

/** Where an attribute's value is, or else the element's text. The parser gives offsets only for whole elements. */
function spanIn(text: string, element: XmlElement, attribute: string | undefined): Span {
  ATTRIBUTE.lastIndex = element.start;
  for (let match = ATTRIBUTE.exec(text); match?.[1]; match = ATTRIBUTE.exec(text)) {
    const [start, end] = match.indices![2] ?? match.indices![3]!;
    if (match[1] === attribute) return { start, end };
  }
  BEFORE_TEXT.lastIndex = ATTRIBUTE.lastIndex;
  BEFORE_TEXT.test(text);
  const closing = text.lastIndexOf('<', element.end - 1);
  AFTER_TEXT.lastIndex = closing;
  return { start: BEFORE_TEXT.lastIndex, end: closing - AFTER_TEXT.exec(text)![1]!.length };
}
