import { isAssigned, isStrict } from '../../../js/names.ts';
import type { Script } from '../../../js/script.ts';
import { isFunction, keyOf, lastName, plainText, type FunctionNode, type Node } from '../../../js/walk.ts';
import { remember } from '../../../shared/collections.ts';
import { ownerOfThis } from '../../one-file/scripts/index.ts';
import { isDead } from './dead-code.ts';

const WINDOW = /^(?:window|self|globalThis|top|parent)$/;
const COPIES_KEYS = /^(?:assign|extend|extendOwn|defaults|merge|defineProperties)$/;
const SETS_KEY = /^(?:defineProperty|set)$/;

/** A call as the function sees it, so after `.call`, `.apply` or `.bind`. */
interface Call {
  node: Node;
  callee: Node;
  self: Node | undefined;
  given: (Node | null)[];
}

const windows = new WeakMap<Script, Set<Node>>();

/** The expressions that may be the window. It is followed through variables, parameters, `this` and results. */
export function windowsIn(script: Script): Set<Node> {
  return remember(windows, script, () => {
    const selves = Map.groupBy(script.all('ThisExpression'), (node) => ownerOfThis(script, node));
    const calledAtOnce = [...selves].flatMap(([owner, nodes]) => {
      const call = owner && callAbove(script, owner);
      return !owner || (call?.callee === owner && !call.self && !isStrict(script, nodes[0]!)) ? nodes : [];
    });
    const found = new Set<Node>([
      ...script.globals.filter(({ name }) => WINDOW.test(name)),
      ...script.membersNamed('defaultView'),
      ...script.all('CallExpression').filter(evaluatesThis),
      ...calledAtOnce,
    ]);
    const keys = new Set<string>();

    function takersOf(node: Node): Node[] {
      const parent = script.parentOf(node)!;
      switch (parent.type) {
        case 'ConditionalExpression':
          return parent.test === node ? [] : [parent];
        case 'LogicalExpression':
          return parent.operator === '&&' && parent.left === node ? [] : [parent];
        case 'SequenceExpression':
          return parent.expressions.at(-1) === node ? [parent] : [];
        case 'ChainExpression':
          return [parent];
        case 'MemberExpression':
          return parent.object === node && WINDOW.test(keyOf(parent) ?? '') ? [parent] : [];
        case 'VariableDeclarator':
          return readsOf(script, parent.id);
        case 'AssignmentPattern':
          return readsOf(script, parent.left);
        case 'AssignmentExpression': {
          if (parent.right !== node) return [];
          // A bundler keeps the window in a member, which each module reaches under a name of its own.
          const key = keyOf(parent.left);
          const members = key && !keys.has(key) && keys.add(key) ? script.membersNamed(key) : [];
          return [parent, ...members, ...readsOf(script, parent.left)];
        }
        case 'ReturnStatement':
        case 'ArrowFunctionExpression': {
          const owner = script.closest(node, isFunction);
          return owner ? callsOf(script, owner).map((call) => call.node) : [];
        }
        default: {
          const call = asCall(parent.type === 'ArrayExpression' ? script.parentOf(parent) : parent);
          if (!call) return [];
          return valuesOf(script, call.callee)
            .filter(isFunction)
            .flatMap((callee) =>
              call.self === node
                ? (selves.get(callee) ?? [])
                : readsOf(script, callee.params[call.given.indexOf(node)]),
            );
        }
      }
    }
    for (const node of found) for (const taker of takersOf(node)) found.add(taker);
    return found;
  });
}

/** The members that a script may give the window when it runs under RequireJS. */
export function setOnWindow(script: Script): string[] {
  return [...windowsIn(script)].flatMap((node) => {
    const names = namesSetOn(script, node);
    return names.length && !isDead(script, node) ? names : [];
  });
}

function namesSetOn(script: Script, object: Node): string[] {
  const parent = script.parentOf(object)!;
  if (parent.type === 'MemberExpression' && parent.object === object) {
    const above = script.parentOf(parent)!;
    const isSet =
      isAssigned(script, parent) || (above.type === 'AssignmentExpression' && above.left === parent);
    return isSet ? keysOf(script, parent) : [];
  }
  if (parent.type !== 'CallExpression') return [];
  // jQuery's `extend` may take `true` first.
  const [target, ...sources] = parent.arguments.filter((each, index) => index || !isFlag(each));
  const method = (target === object && lastName(parent.callee)) || '';
  if (SETS_KEY.test(method) && sources[0]) return textsOf(script, sources[0]);
  return (COPIES_KEYS.test(method) ? sources : [])
    .flatMap((source) => valuesOf(script, source))
    .flatMap((value) => (value.type === 'ObjectExpression' ? value.properties : []))
    .flatMap((property) => keysOf(script, property));
}

function isFlag(node: Node): boolean {
  return node.type === 'Literal' || node.type === 'UnaryExpression';
}

/** What the key of a member or property may be, also where it is a constant or a parameter. */
export function keysOf(script: Script, node: Node): string[] {
  if (node.type !== 'MemberExpression' && node.type !== 'Property') return [];
  return node.computed ? textsOf(script, 'key' in node ? node.key : node.property) : [keyOf(node)!];
}

function textsOf(script: Script, node: Node): string[] {
  return valuesOf(script, node).flatMap((value) => script.textOf(value) ?? []);
}

/** What an expression stands for. A parameter stands for what each call in the script gives it. */
function valuesOf(script: Script, expression: Node): Node[] {
  const values = new Set([script.follow(expression)]);
  for (const value of values) {
    const declaration = script.variableOf(value)?.defs[0];
    if (declaration?.type !== 'Parameter' || !isFunction(declaration.node)) continue;
    const index = declaration.node.params.indexOf(declaration.name);
    for (const { given } of callsOf(script, declaration.node))
      if (given[index]) values.add(script.follow(given[index]));
  }
  return [...values];
}

/** Where a function is called at once, or by its name. */
function callsOf(script: Script, owner: FunctionNode): Call[] {
  const parent = script.parentOf(owner)!;
  const name = parent.type === 'VariableDeclarator' ? parent.id : owner.id;
  return [owner, ...readsOf(script, name)].flatMap((use) => {
    const call = callAbove(script, use);
    return call?.callee === use ? call : [];
  });
}

function callAbove(script: Script, node: Node): Call | undefined {
  const parent = script.parentOf(node)!;
  return asCall(parent.type === 'MemberExpression' ? script.parentOf(parent) : parent);
}

function asCall(node: Node | undefined): Call | undefined {
  if (node?.type !== 'CallExpression') return undefined;
  const { callee, arguments: given } = node;
  if (callee.type !== 'MemberExpression' || !/^(?:call|apply|bind)$/.test(keyOf(callee) ?? ''))
    return { node, callee, self: undefined, given };
  const [self, ...rest] = given;
  const list = rest[0]?.type === 'ArrayExpression' ? rest[0].elements : [];
  return { node, callee: callee.object, self, given: keyOf(callee) === 'apply' ? list : rest };
}

function readsOf(script: Script, name: Node | null | undefined): Node[] {
  const variable = name && script.variableOf(name.type === 'AssignmentPattern' ? name.left : name);
  return (variable?.references ?? []).filter(({ isRead }) => isRead).map(({ identifier }) => identifier);
}

/** As `Function('return this')()` and `(0, eval)('this')` do. */
function evaluatesThis(call: Node & { type: 'CallExpression' }): boolean {
  const { callee } = call;
  const source = 'arguments' in callee ? callee : callee.type === 'SequenceExpression' ? call : undefined;
  return /^(?:return )?this;?$/.test(plainText(source?.arguments[0]) ?? '');
}
