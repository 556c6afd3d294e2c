import type { Script } from '../../../js/script.ts';
import { keyOf, type Node } from '../../../js/walk.ts';
import { isTrue, type LayoutValue } from '../../configuration/layout/index.ts';
import { hasHole } from '../../one-file/markup/index.ts';
import type { Code } from '../../one-file/scripts/index.ts';
import type { Setting } from './model.ts';

export function settingFromXml(value: LayoutValue): Setting {
  const { file, element, attributes, text } = value;
  const type = attributes['xsi:type'];
  const isOpen = /^(?:helper|object|configurableObject|url|const|init_parameter)$/.test(type ?? '');
  const isBoolean = type ? type === 'boolean' : text === 'true' || text === 'false';
  // Magento reads no children of a string.
  const items = isOpen || type === 'string' ? [] : [...value.items];
  return {
    file,
    start: element.start,
    end: element.end,
    value: isOpen || type === 'array' ? undefined : isBoolean ? isTrue(value) : text,
    items: new Map(items.map(([key, item]) => [key, settingFromXml(item)])),
    isOpen,
  };
}

/** An expression of a script, or of the JSON in a `.phtml` file. */
export function settingFromCode(code: Pick<Code, 'file' | 'script' | 'spanOf'>, written: Node): Setting {
  const { file, script, spanOf } = code;
  const entries = entriesOf(written);
  const value = valueOf(script, written);
  const known = entries?.filter(([key]) => key !== undefined && !hasHole(key)) ?? [];
  return {
    file,
    ...spanOf(written),
    value,
    items: new Map(known.map(([key, item]) => [key!, settingFromCode(code, item)])),
    isOpen: entries ? known.length < entries.length : value === undefined,
  };
}

function entriesOf(node: Node): [key: string | undefined, value: Node][] | undefined {
  if (node.type === 'ArrayExpression')
    return node.elements.map((item, index) => [item ? String(index) : undefined, item ?? node]);
  if (node.type !== 'ObjectExpression') return undefined;
  return node.properties.map((each) => [keyOf(each), each.type === 'Property' ? each.value : each]);
}

function valueOf(script: Script, node: Node): Setting['value'] {
  const value = node.type === 'Literal' ? node.value : script.textOf(node);
  if (typeof value === 'string') return hasHole(value) ? undefined : value;
  return typeof value === 'boolean' || typeof value === 'number' || value === null ? value : undefined;
}

/** As Magento's `utils.extend`. */
export function mergeSettings(earlier: Setting, later: Setting): Setting {
  const items = new Map(earlier.items);
  for (const [key, item] of later.items)
    items.set(key, items.has(key) ? mergeSettings(items.get(key)!, item) : item);
  return { ...later, items, isOpen: later.isOpen || (earlier.isOpen && later.value === undefined) };
}

export function textIn(setting: Setting | undefined): string | undefined {
  return typeof setting?.value === 'string' ? setting.value : undefined;
}
