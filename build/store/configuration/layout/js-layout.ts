import type { XmlElement } from '@rgrove/parse-xml';
import { childrenNamed } from '../../../shared/xml.ts';

/** An `<argument>` or an `<item>`. Magento merges these first, and only then asks what type each has. */
interface Argument {
  attributes: Record<string, string>;
  text: string | undefined;
  items: Map<string, Argument>;
}

/**
 * A block's `jsLayout` argument as its template would print it, before any PHP has changed it. `undefined` if the
 * layout has no such block, or removes it. A value that only PHP can give, such as a helper's, is `null`.
 */
export function jsLayoutIn(
  layout: XmlElement[],
  block: string,
  baseUrl: string,
): Record<string, any> | undefined {
  const mentions = layout.filter(
    ({ name, attributes }) => /^(?:block|referenceBlock)$/.test(name) && attributes['name'] === block,
  );
  const last = mentions.findLast((each) => each.name === 'referenceBlock' && each.attributes['remove']);
  if (!mentions.some(({ name }) => name === 'block') || (last && isRemoval(last))) return undefined;

  const given = mentions
    .filter((each) => !isRemoval(each))
    // Magento reads only a block's first `<arguments>`.
    .flatMap((each) => childrenNamed(each, 'arguments').slice(0, 1))
    .flatMap((each) => argumentsIn(each, 'argument').get('jsLayout') ?? []);
  return given.length ? { ...(valueOf(given.reduce(merge), baseUrl) as object) } : {};
}

function isRemoval({ name, attributes }: XmlElement): boolean {
  return name === 'referenceBlock' && /^(?:true|1)$/.test(attributes['remove'] ?? '');
}

/** Of two with one name in one element, the later replaces the earlier whole. */
function argumentsIn(parent: XmlElement, tag: 'argument' | 'item'): Map<string, Argument> {
  return new Map(
    childrenNamed(parent, tag).map((element) => {
      const items = argumentsIn(element, 'item');
      const text = items.size ? undefined : element.text.trim() || undefined;
      return [element.attributes['name'] ?? '', { attributes: element.attributes, text, items }];
    }),
  );
}

/** As PHP's `array_replace_recursive`: a key keeps its first position, and an empty element changes nothing. */
function merge(earlier: Argument, later: Argument): Argument {
  const items = new Map(earlier.items);
  for (const [name, item] of later.items)
    items.set(name, items.has(name) ? merge(items.get(name)!, item) : item);
  return {
    attributes: { ...earlier.attributes, ...later.attributes },
    text: later.text ?? earlier.text,
    items,
  };
}

function valueOf({ attributes, text = '', items }: Argument, baseUrl: string): unknown {
  switch (attributes['xsi:type']) {
    case 'array':
      return arrayOf(items, baseUrl);
    case 'boolean':
      return /^(?:true|1)$/.test(text);
    // Magento checks that a number is one, and leaves it a string.
    case 'number':
    case 'string':
      return text;
    case 'url':
      return `${baseUrl}${attributes['path'] ?? ''}/`.replace(/\/+$/, '/');
    default:
      return null;
  }
}

/** JSON has a list for a PHP array whose keys count up from 0, and so for an empty one. */
function arrayOf(items: Map<string, Argument>, baseUrl: string): object {
  const rank = ([, { attributes }]: [string, Argument]): number =>
    Number.parseInt(attributes['sortOrder'] ?? '') || 0;
  const entries = [...items]
    .sort((a, b) => rank(a) - rank(b))
    .map(([name, item]) => [name, valueOf(item, baseUrl)] as const);
  const isList = entries.every(([name], index) => name === String(index));
  return isList ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}
