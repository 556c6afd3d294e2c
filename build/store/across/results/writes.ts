import { canComplete } from '../../../js/exits.ts';
import type { Script } from '../../../js/script.ts';
import { contains, isFunction, type Node } from '../../../js/walk.ts';

/**
 * The declarations and assignments whose value a use of a variable may see. It is missing where the value may come
 * from elsewhere, such as a caller or a loop, or where the variable may have none yet.
 */
export function writesSeenBy(script: Script, use: Node): Node[] | undefined {
  const variable = script.variableOf(use);
  if (!variable?.defs.length || variable.defs.some(({ type }) => type !== 'Variable')) return undefined;

  const writes: Node[] = [];
  for (const reference of variable.references.filter((each) => each.isWrite)) {
    const write = script.parentOf(reference.identifier)!;
    const isPlain =
      write.type === 'VariableDeclarator' ? write.init : /^(Assignment|Update)Expression$/.test(write.type);
    if (!isPlain) return undefined;
    writes.push(write);
  }

  const home = script.closest(use, isFunction);
  const isNear = (write: Node): boolean => script.closest(write, isFunction) === home;
  const last = lastToAssign(script, use, writes);
  if (!last) {
    const isSetOutside = writes.some((write) => write.type === 'VariableDeclarator' && !isNear(write));
    return isSetOutside ? writes : undefined;
  }
  const mayRepeat = (write: Node): boolean => {
    const loops = (node: Node): node is Node =>
      /^(For|While|DoWhile)/.test(node.type) && contains(node, write);
    return Boolean(script.closest(use, loops));
  };
  return writes.filter(
    (write) => !isNear(write) || (write.start >= last.start && (write.end <= use.start || mayRepeat(write))),
  );
}

/** The last statement before `use`, in its function, that always makes one of the writes. */
function lastToAssign(script: Script, use: Node, writes: Node[]): Node | undefined {
  const assigns = (node: Node | null): boolean => {
    switch (node?.type) {
      case 'VariableDeclaration':
        return node.declarations.some(assigns);
      case 'ExpressionStatement':
        return assigns(node.expression);
      case 'BlockStatement':
        return node.body.some(assigns);
      case 'IfStatement':
        return (
          [node.consequent, node.alternate].every((each) => assigns(each) || (each && !canComplete(each))) &&
          writes.some((write) => contains(node, write))
        );
      default:
        return writes.includes(node!);
    }
  };
  for (let node = script.parentOf(use); node && !isFunction(node); node = script.parentOf(node)) {
    const parts: Node[] =
      node.type === 'BlockStatement'
        ? node.body
        : node.type === 'VariableDeclaration'
          ? node.declarations
          : [];
    const found = parts.findLast((part) => part.end <= use.start && assigns(part));
    if (found) return found;
  }
  return undefined;
}
