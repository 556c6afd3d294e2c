import { isFunction, plainText, type FunctionNode, type Node } from '../../js/walk.ts';
import type { Values } from './values.ts';

/** What a factory assigns to `module.exports`. */
export function assignedExports(values: Values, factory: FunctionNode): Node[] {
  return values.script
    .all('AssignmentExpression')
    .filter(
      (node) => values.keyOf(node.left) === 'exports' && values.script.closest(node, isFunction) === factory,
    )
    .map(({ right }) => right);
}

/** Words for a value that surely cannot be called. */
export function describeUncallable(value: Node): string | undefined {
  if (plainText(value) !== undefined) return 'a string';
  switch (value.type) {
    case 'ObjectExpression':
      return 'an object';
    case 'ArrayExpression':
      return 'an array';
    case 'Literal':
      return value.raw ?? undefined;
    case 'ClassExpression':
    case 'ClassDeclaration':
      return 'a class';
    default:
      return undefined;
  }
}
