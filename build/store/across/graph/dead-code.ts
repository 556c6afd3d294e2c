import type { Script } from '../../../js/script.ts';
import { contains, isFunction, keyOf, plainText, type Node } from '../../../js/walk.ts';

/** What `typeof` gives on a page that has RequireJS. */
const TYPES = new Map([
  ['define', 'function'],
  ['window', 'object'],
  ['exports', 'undefined'],
  ['module', 'undefined'],
]);
const JUMP = /^(?:Return|Throw|Break|Continue)Statement$/;

/** Whether a node cannot run: it is in a branch that no page takes, after a `return`, or in a function that nothing uses. */
export function isDead(script: Script, node: Node): boolean {
  for (let above: Node | undefined = node; above; above = script.parentOf(above)) {
    if (isNeverTaken(script, above) || isUnused(script, above)) return true;
    // A function's declaration takes effect wherever it stands in its block.
    if (above.type !== 'FunctionDeclaration' && followsJump(script, above)) return true;
  }
  return false;
}

/** Whether a node is a branch whose test always fails, such as the CommonJS branch of a UMD wrapper. */
export function isNeverTaken(script: Script, branch: Node): boolean {
  const choice = script.parentOf(branch);
  if (choice?.type === 'LogicalExpression' && choice.right === branch && choice.operator !== '??')
    return truthOf(script, choice.left) === (choice.operator === '||');
  if (choice?.type !== 'IfStatement' && choice?.type !== 'ConditionalExpression') return false;
  return branch !== choice.test && truthOf(script, choice.test) === (branch === choice.alternate);
}

function truthOf(script: Script, test: Node, depth = 0): boolean | undefined {
  if (depth > 10) return undefined;
  switch (test.type) {
    case 'Literal':
      return Boolean(test.value);
    case 'MemberExpression':
      return (keyOf(test) === 'amd' && typeOf(script, test.object) === 'function') || undefined;
    case 'UnaryExpression': {
      const truth = test.operator === '!' ? truthOf(script, test.argument, depth + 1) : undefined;
      return truth === undefined ? undefined : !truth;
    }
    case 'LogicalExpression': {
      const sides = [test.left, test.right].map((side) => truthOf(script, side, depth + 1));
      const deciding = test.operator === '||';
      if (test.operator === '??') return undefined;
      return sides.includes(deciding) ? deciding : sides.includes(undefined) ? undefined : !deciding;
    }
    case 'BinaryExpression': {
      const [left, right] = [test.left, test.right].map((side) =>
        side.type === 'UnaryExpression' && side.operator === 'typeof'
          ? typeOf(script, side.argument)
          : plainText(side),
      );
      if (!left || !right || !/^[!=]==?$/.test(test.operator)) return undefined;
      // What PHP prints into a string is not known, so two strings are not compared.
      if (plainText(test.left) && plainText(test.right)) return undefined;
      return (left === right) === test.operator.startsWith('=');
    }
    default:
      return undefined;
  }
}

function typeOf(script: Script, node: Node): string | undefined {
  if (keyOf(node) === 'define') return 'function';
  return node.type === 'Identifier' && !script.variableOf(node) ? TYPES.get(node.name) : undefined;
}

function followsJump(script: Script, statement: Node): boolean {
  const block = script.parentOf(statement);
  const jump = block?.type === 'BlockStatement' && block.body.find(({ type }) => JUMP.test(type));
  return Boolean(jump && jump.end <= statement.start);
}

/** One at the top of a script is a global, which other files may call. */
function isUnused(script: Script, node: Node): boolean {
  if (!isFunction(node)) return false;
  const parent = script.parentOf(node)!;
  const name =
    node.type === 'FunctionDeclaration' ? node.id : parent.type === 'VariableDeclarator' && parent.id;
  const variable = name && script.variableOf(name);
  const home = variable && variable.scope.block;
  if (!home || !isFunction(home) || script.globals.some((each) => each.name === 'eval')) return false;
  return variable.references.every(({ identifier, isRead }) => !isRead || contains(node, identifier));
}
