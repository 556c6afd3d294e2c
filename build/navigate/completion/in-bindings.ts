import { keyOf } from '../../js/walk.ts';
import { contextsOf, valuesOf, type Value } from '../../store/across/bindings/index.ts';
import { memberNamesOf, shapeOfComponent } from '../../store/across/components/index.ts';
import type { View } from '../../store/model.ts';
import {
  boundMarkupIn,
  decodeEntities,
  everyBoundElement,
  parsePhpTemplate,
} from '../../store/one-file/markup/index.ts';
import type { Completion } from '../model.ts';
import { cursorIn, MARK, pathTo } from './cursor.ts';
import { knockoutIds } from './ids.ts';
import { completionOf } from './members.ts';

/**
 * For the value of a binding. Only what is before the cursor decides its context, so the rest is left out.
 *
 * @param ending Closes the attribute and its tag, or the comment.
 */
export function inBinding(view: View, file: string, before: string, ending: string): Completion[] {
  const { elements } = boundMarkupIn(file, parsePhpTemplate(before + MARK + ending));
  const binding = everyBoundElement(elements)
    .flatMap(({ bindings }) => bindings)
    .find(({ start, end, key }) => key.end <= before.length && start <= before.length && before.length < end);
  if (!binding) return [];

  let code = decodeEntities(before.slice(binding.start)).replaceAll('\\:', ':');
  // Magento puts braces round a shorthand's value that has a colon, and the first takes the place of the quote.
  if (/=\s*$/.test(before.slice(binding.key.end, binding.start))) code = code.replace(/^.\s*\{?/, '{');
  const cursor = cursorIn(`(${code}`, code.length + 1);
  if (!cursor) return [];

  const { script, node } = cursor;
  const { keys, isKey } = pathTo(cursor);
  const parent = script.parentOf(node)!;
  if (isKey) return [];
  if (node.type !== 'Identifier') {
    const isName = /^(?:ExpressionStatement|Property|(?:Conditional|Logical)Expression)$/.test(parent.type);
    return binding.name === 'template' && isName && /^(?:name)?$/.test(keys.join()) ? knockoutIds(view) : [];
  }

  const object =
    parent.type === 'MemberExpression' && keyOf(parent) === node.name ? parent.object : undefined;
  return (contextsOf(view, file, elements).get(binding) ?? []).flatMap((context) =>
    object
      ? valuesOf({ view, file, context }, object).flatMap((value) => membersOf(view, value))
      : [...membersOf(view, context.data), ...propertiesNamed(context.aliases.keys())],
  );
}

function membersOf(view: View, value: Value): Completion[] {
  if (value.kind === 'object') return propertiesNamed(value.members.keys());
  if (value.kind === 'setting') return propertiesNamed(value.setting.items.keys());
  if (value.kind !== 'component') return [];
  const shape = shapeOfComponent(view, value.component);
  return memberNamesOf(view, value.component).map((name) => completionOf(name, shape?.members.get(name)));
}

function propertiesNamed(names: Iterable<string>): Completion[] {
  return Array.from(names, (name) => completionOf(name, undefined));
}
