import path from 'node:path';
import { styleOf } from '../../js/helpers.ts';
import { keyOf, lastName, plainText, type Node } from '../../js/walk.ts';
import { scriptsOf } from '../../store/configuration/fallback/index.ts';
import { isStock, textOf } from '../../store/files/index.ts';
import type { View } from '../../store/model.ts';
import type { Completion } from '../model.ts';
import { cursorIn, pathTo, type Cursor, type Path } from './cursor.ts';
import { idsForSetting, mixinIds, moduleIds, scriptIds } from './ids.ts';

/** For RequireJS's own options, as in a `requirejs-config.js`. */
export function idsInLoaderConfig(view: View, { keys, isKey }: Omit<Path, 'root'>): Completion[] {
  const [option, name, inner] = keys;
  switch (option) {
    case 'deps':
      return moduleIds(view);
    case 'map':
      return name === undefined ? scriptIds(view) : moduleIds(view);
    case 'paths':
      return isKey ? [] : scriptIds(view);
    case 'shim':
      return (isKey ? name === undefined : (inner ?? 'deps') === 'deps') ? moduleIds(view) : [];
    case 'config':
      if (name !== 'mixins') return isKey ? [] : idsForSetting(view, keys.at(-1));
      if (!isKey) return [];
      return inner === undefined ? scriptIds(view) : [...mixinIds(view, [inner]), ...customIds(view)];
    default:
      return [];
  }
}

function customIds(view: View): Completion[] {
  return scriptIds(view).filter(({ label }) => !isStock(view.store, scriptsOf(view).get(label)!));
}

/** For a project's `requirejs-config.ts`. */
export function idsInProjectConfig(view: View, file: string, cursor: Cursor): Completion[] {
  const { keys, isKey } = pathTo(cursor);
  const [list, key = ''] = keys;
  if (list !== 'mixins' && list !== 'disable')
    return idsInLoaderConfig(view, { keys: keys.slice(list === 'areas' ? 2 : 0), isKey });
  if (key === 'target') return scriptIds(view);
  if (!['replaces', 'appliedAfter', 'appliedBefore', 'mixin'].includes(key)) return [];

  const entry = cursor.script.closest(cursor.node, (node) => node.type === 'ObjectExpression')!;
  const textsAt = (name: string): string[] =>
    entry.properties.flatMap((each) =>
      each.type === 'Property' && keyOf(each) === name ? textsIn(each.value) : [],
    );
  const targets = textsAt('target');
  if (!targets.length)
    for (const source of textsAt('source'))
      targets.push(...targetsIn(view, path.resolve(file, '..', source)));
  return mixinIds(view, targets.length ? targets.map((id) => view.resolve(id).path) : view.targets.keys());
}

/** Those that a source's helper call names. It may be half typed too. */
function targetsIn(view: View, source: string): string[] {
  const text = `${textOf(view, source)}\n`;
  const calls = cursorIn(text, text.length, 'ts')?.script.all('CallExpression') ?? [];
  return calls.flatMap((call) => (styleOf(lastName(call.callee)) ? textsIn(call.arguments[0]) : []));
}

function textsIn(node: Node | undefined): string[] {
  return (node?.type === 'ArrayExpression' ? node.elements : [node]).flatMap((each) => plainText(each) || []);
}
