import type { Script } from './script.ts';
import { isFunction, type Node } from './walk.ts';

/** Whether a name is given a value without being read, as in `name = 1` or `for (name in list)`. */
export function isAssigned(script: Script, name: Node): boolean {
  const parent = script.parentOf(name);
  if (parent?.type === 'AssignmentExpression') return parent.left === name && parent.operator === '=';
  return (parent?.type === 'ForInStatement' || parent?.type === 'ForOfStatement') && parent.left === name;
}

/** Whether a node of a classic script is in strict mode. */
export function isStrict(script: Script, node: Node): boolean {
  for (let above = script.parentOf(node); above; above = script.parentOf(above)) {
    if (above.type === 'ClassBody') return true;
    const block = isFunction(above) ? above.body : above;
    if (block?.type !== 'Program' && (block === above || block?.type !== 'BlockStatement')) continue;
    if (block.body.some((each) => 'directive' in each && each.directive === 'use strict')) return true;
  }
  return false;
}
