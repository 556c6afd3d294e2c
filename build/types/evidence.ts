import type { Script } from '../js/script.ts';
import { keyOf, lastName, type Node } from '../js/walk.ts';
import type { Code } from '../store/across/shapes/index.ts';
import type { Store } from '../store/model.ts';
import { readAmd } from '../store/one-file/scripts/index.ts';

const JQUERY_METHODS =
  /^(addClass|attr|children|data|each|find|hasClass|hide|html|is|off|on|parents?|prop|removeClass|serialize(Array)?|show|siblings|toggleClass|trigger|val)$/;
const COMPARISON = /^([!=]==?|[<>]=?|in|instanceof)$/;

/** Whether a function's own code agrees with the type that its JSDoc gives a parameter. */
export function isUsedAsType(store: Store, { file, node }: Code, parameter: number, type: string): boolean {
  if (type === 'any') return false;
  const { script } = readAmd(store, file);
  const uses = script.variableOf(node.params[parameter]!)?.references ?? [];
  const votes = uses.map((use) => !use.isWrite && vote(use.identifier, script, type));
  return votes.includes(true) && !votes.includes(false);
}

/** Whether one use speaks for a type, against it, or neither. */
function vote(use: Node, script: Script, type: string): boolean | undefined {
  const parent = script.parentOf(use)!;
  if (parent.type === 'MemberExpression' && parent.object === use) {
    const key = keyOf(parent) ?? '0';
    const [inText, inList] = [key in String.prototype, key in Array.prototype || /^\d+$/.test(key)];
    if (type === 'JQuery') return JQUERY_METHODS.test(key) || undefined;
    if (type === 'string') return inText && inList ? undefined : inText;
    if (type === 'any[]') return key in Array.prototype && !inText ? true : inList ? undefined : false;
    return type === 'number' && key in Number.prototype;
  }
  if (parent.type === 'CallExpression') {
    if (parent.callee === use) return type === 'Magemix.AnyCall';
    // A test or a conversion means that other types come too.
    return /^(is[A-Z]\w*|parse(Int|Float)|Number|String|unwrap\w*|\$|jQuery)$/.test(
      lastName(parent.callee) ?? '',
    )
      ? false
      : undefined;
  }
  if (parent.type === 'UnaryExpression' && parent.operator !== '!') return false;
  if (parent.type !== 'BinaryExpression') return undefined;
  if (parent.operator === 'instanceof') return false;
  if (/^[-*/%]$/.test(parent.operator)) return type === 'number';
  const other = typeOf(parent.left === use ? parent.right : parent.left);
  if (/^[!=]==$/.test(parent.operator) && other) return other === type;
  return undefined;
}

function typeOf(node: Node, depth = 0): string | undefined {
  if (node.type === 'Literal') return typeof node.value;
  if (node.type === 'UnaryExpression' && node.operator === '!') return 'boolean';
  if (node.type !== 'BinaryExpression' || depth > 20) return undefined;
  if (COMPARISON.test(node.operator)) return 'boolean';
  if (node.operator !== '+') return 'number';
  return [node.left, node.right].some((side) => typeOf(side, depth + 1) === 'string') ? 'string' : undefined;
}
