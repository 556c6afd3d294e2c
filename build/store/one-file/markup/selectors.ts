import { attributesOf, type HtmlToken } from './html.ts';

const PART = /([#.]?)([\w-]+)|\[([\w-]+)(?:=(['"]?)([^'"\]]*)\4)?\]/g;

/** Whether a start tag fits a selector of one element, such as `div.a[data-role=b]`. Any other selector fits none. */
export function matchesSelector(tag: HtmlToken, selector: string): boolean {
  if (tag.kind !== 'start' || !selector || selector.replace(PART, '')) return false;
  const attributes = attributesOf(tag);
  return selector.matchAll(PART).every(([, sign, word, name, , value]) => {
    if (name)
      return attributes.has(name) && (value ?? attributes.get(name)!.value) === attributes.get(name)!.value;
    if (sign === '#') return attributes.get('id')?.value === word;
    return sign ? attributes.get('class')?.value.split(/\s+/).includes(word!) : tag.name === word;
  });
}
