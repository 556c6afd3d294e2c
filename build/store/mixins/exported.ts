import { isFunction, plainText, type FunctionNode, type Node } from '../../js/walk.ts';
import type { Values } from './values.ts';

export interface Definition {
  call: Node;
  /** The factory, or the value that is given in place of one. */
  body: Node;
  dependencies: (string | undefined)[];
}

/** A file's one `define`. With none, `missing`. With several, as in a bundle, the export cannot be told. */
export function findDefinition(values: Values): Definition | 'missing' | undefined {
  const { script } = values;
  const calls = script
    .all('CallExpression')
    .filter(({ callee }) => callee.type === 'Identifier' && callee.name === 'define');
  const [call] = calls;
  if (!call) return /\bdefine\b/.test(script.code) ? undefined : 'missing';
  if (calls.length > 1 || !call.arguments.length) return undefined;

  const list = call.arguments
    .slice(0, -1)
    .map((each) => values.resolve(each))
    .find((each) => each.type === 'ArrayExpression');
  const dependencies = list?.elements.map((each) => (each ? script.textOf(each) : undefined));
  return {
    call,
    body: values.resolve(call.arguments.at(-1)!),
    dependencies: dependencies ?? ['require', 'exports', 'module'],
  };
}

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
