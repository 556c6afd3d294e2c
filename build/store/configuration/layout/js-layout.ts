import type { MergedLayout } from './merged-layout.ts';
import type { LayoutValue } from './values.ts';

/**
 * A block's `jsLayout` argument as its template would print it, before any PHP has changed it. `undefined` if the
 * layout has no such block, or removes it. A value that only PHP can give, such as a helper's, is `null`.
 */
export function jsLayoutIn(
  layout: MergedLayout,
  name: string,
  baseUrl: string,
): Record<string, any> | undefined {
  const block = layout.blocks.get(name);
  if (block?.declaration?.element.name !== 'block' || block.isDropped || layout.removed.has(name))
    return undefined;
  const value = block.arguments?.items.get('jsLayout');
  return value ? { ...(toJson(value, baseUrl) as object) } : {};
}

function toJson({ attributes, text = '', items }: LayoutValue, baseUrl: string): unknown {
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
function arrayOf(items: Map<string, LayoutValue>, baseUrl: string): object {
  const rank = ([, { attributes }]: [string, LayoutValue]): number =>
    Number.parseInt(attributes['sortOrder'] ?? '') || 0;
  const entries = [...items]
    .sort((a, b) => rank(a) - rank(b))
    .map(([name, item]) => [name, toJson(item, baseUrl)] as const);
  const isList = entries.every(([name], index) => name === String(index));
  return isList ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}
