import { Script } from '../js/script.ts';
import { isFunction, keyOf, walk, type FunctionNode, type Node } from '../js/walk.ts';
import type { Store } from '../store/model.ts';
import { lineFinder } from '../store/parse.ts';
import type { Member } from '../store/shapes/model.ts';

/** What a function's own code shows of its types. JSDoc is believed only where this agrees. */
export interface Evidence {
  bearsOut(parameter: number, type: string): boolean;
  alwaysReturns(type: string): boolean;
}

type Parsed = { script: Script; functions: Map<number, FunctionNode[]> };

const JQUERY_METHODS =
  /^(addClass|attr|children|data|each|find|hasClass|hide|html|is|off|on|parents?|prop|removeClass|serialize(Array)?|show|siblings|toggleClass|trigger|val)$/;
const COMPARISON = /^([!=]==?|[<>]=?|in|instanceof)$/;
const parsed = new WeakMap<Store, Map<string, Parsed | undefined>>();

export function evidenceOf(store: Store, { file, line, signature }: Member): Evidence | undefined {
  const source = file ? parse(store, file) : undefined;
  const names = signature?.parameters.map(({ name }) => name) ?? [];
  const [found, ...others] = (source?.functions.get(line ?? 0) ?? []).filter(
    ({ params }) =>
      params.length === names.length &&
      params.every((each, index) => each.type === 'Identifier' && each.name === names[index]),
  );
  if (!source || !found || others.length) return undefined;
  const { script } = source;

  return {
    bearsOut(parameter, type) {
      const uses = script.variableOf(found.params[parameter]!)?.references ?? [];
      const votes = uses.map((use) => !use.isWrite() && vote(use.identifier as Node, script, type));
      return votes.includes(true) && !votes.includes(false);
    },
    alwaysReturns(type) {
      const results: (string | undefined)[] = [];
      walk(found, (node) => {
        if (node.type === 'ReturnStatement') results.push(node.argument ? typeOf(node.argument) : undefined);
        return node === found || !isFunction(node);
      });
      const ends =
        found.body?.type === 'BlockStatement' && found.body.body.at(-1)?.type === 'ReturnStatement';
      return ends && !found.async && !found.generator && results.every((each) => each === type);
    },
  };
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
    const name = parent.callee.type === 'Identifier' ? parent.callee.name : keyOf(parent.callee);
    return /^(is[A-Z]\w*|parse(Int|Float)|Number|String|unwrap\w*|\$|jQuery)$/.test(name ?? '')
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

function parse(store: Store, file: string): Parsed | undefined {
  const known = parsed.get(store) ?? new Map<string, Parsed | undefined>();
  parsed.set(store, known);
  if (known.has(file)) return known.get(file);
  try {
    const script = new Script(store.read(file), 'script');
    const lineAt = lineFinder(script.code);
    const functions = new Map<number, FunctionNode[]>();
    for (const node of [...script.all('FunctionExpression'), ...script.all('FunctionDeclaration')]) {
      const line = lineAt(node.start);
      if (!functions.has(line)) functions.set(line, []);
      functions.get(line)!.push(node);
    }
    known.set(file, { script, functions });
  } catch {
    // Without evidence the types stay `any`.
    known.set(file, undefined);
  }
  return known.get(file);
}
