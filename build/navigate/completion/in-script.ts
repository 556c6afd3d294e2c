import path from 'node:path';
import { identifierName, keyOf, plainText, type Node } from '../../js/walk.ts';
import { moduleOf } from '../../shared/ids.ts';
import type { View } from '../../store/model.ts';
import { isRequire } from '../../store/one-file/scripts/index.ts';
import type { Completion } from '../model.ts';
import { pathTo, type Cursor } from './cursor.ts';
import { idsForSetting, moduleIds, scriptIds, textIds } from './ids.ts';
import { idsInLoaderConfig } from './in-config.ts';

/** For a string in a script, or in an inline script. */
export function idsInScript(view: View, file: string, cursor: Cursor): Completion[] {
  const { keys, isKey, root } = pathTo(cursor);
  const call = cursor.script.parentOf(root)!;
  if (call.type === 'CallExpression') {
    const { callee } = call;
    if (isLoaderConfig(callee)) return idsInLoaderConfig(view, { keys, isKey });
    const isList = root.type === 'ArrayExpression' && !keys.length && !isKey;
    if (
      isList
        ? isRequire(callee) || identifierName(callee) === 'define'
        : root === cursor.node && isRequire(callee)
    )
      return dependencyIds(view, file, plainText(cursor.node)!);
  }
  if (call.type === 'AssignmentExpression' && root === cursor.node)
    return idsForSetting(view, keyOf(call.left));
  return isKey ? [] : idsForSetting(view, keys.at(-1));
}

function isLoaderConfig(callee: Node): boolean {
  return callee.type === 'MemberExpression' && keyOf(callee) === 'config' && isRequire(callee.object);
}

function dependencyIds(view: View, file: string, typed: string): Completion[] {
  const own = view.idOf(file);
  if (!own || !typed.startsWith('.')) {
    const ready: Completion[] = view.resolve('domReady').file ? [{ label: 'domReady!', kind: 'module' }] : [];
    return [...ready, ...moduleIds(view), ...textIds(view)];
  }
  return scriptIds(view)
    .filter(({ label }) => label !== own && moduleOf(label) === moduleOf(own))
    .map(({ label, kind }) => {
      const relative = path.posix.relative(path.posix.dirname(own), label);
      return { label: relative.startsWith('../') ? relative : `./${relative}`, kind };
    });
}
