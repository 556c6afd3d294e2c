import type { Script } from '../../js/script.ts';
import { keyOf, type Node } from '../../js/walk.ts';

const WINDOW = new Set(['window', 'globalThis', 'self']);

/** Each use of a global, whether it is written `name` or `window.name`. */
export function globalsOf(script: Script): { name: string | undefined; node: Node }[] {
  return script.globals.map((node) => {
    const parent = script.parentOf(node)!;
    const isMember = WINDOW.has(node.name) && parent.type === 'MemberExpression' && parent.object === node;
    return isMember ? { name: keyOf(parent), node: parent } : { name: node.name, node };
  });
}
