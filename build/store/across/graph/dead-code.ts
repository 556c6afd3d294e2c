import { isDeadCode } from '../../../js/exits.ts';
import type { Script } from '../../../js/script.ts';
import { contains, isFunction, type Node } from '../../../js/walk.ts';
import { isForOtherLoader, nameOfFunction } from '../../one-file/scripts/index.ts';

/** Whether a node cannot run: it is in a branch that no page takes, after a `return`, or in a function that nothing uses. */
export function isDead(script: Script, node: Node): boolean {
  if (isForOtherLoader(script, node) || isDeadCode(script, node)) return true;
  for (let above: Node | undefined = node; above; above = script.parentOf(above))
    if (isUnused(script, above)) return true;
  return false;
}

/** One at the top of a script is a global, which other files may call. */
function isUnused(script: Script, node: Node): boolean {
  if (!isFunction(node)) return false;
  const name = nameOfFunction(script, node);
  const variable = name && script.variableOf(name);
  const home = variable && variable.scope.block;
  if (!home || !isFunction(home) || script.globals.some((each) => each.name === 'eval')) return false;
  return variable.references.every(({ identifier, isRead }) => !isRead || contains(node, identifier));
}
