import { exitsOf } from '../../../js/exits.ts';
import type { Script } from '../../../js/script.ts';
import { isFunction, keyOf, type FunctionNode, type Node, type NodeOf } from '../../../js/walk.ts';
import { distinct } from '../../../shared/collections.ts';
import type { View } from '../../model.ts';
import { readAmd } from '../../one-file/scripts/index.ts';
import { referencesOf } from '../classes/index.ts';
import { hasOwnThis } from '../mixins/index.ts';
import { shapesOf, type Code, type Shape } from '../shapes/index.ts';
import { either, only, type Kind, type Kinds } from './kinds.ts';
import { CONSTRUCTORS, FUNCTIONS, METHODS, METHODS_OF } from './known-calls.ts';
import { writesSeenBy } from './writes.ts';

/** A function that is being read. `owner` is what `this` stands for in it. */
interface Frame {
  view: View;
  script: Script;
  code: Code;
  owner: Shape | undefined;
  /** The expressions that are being read, in every frame, and how many more may be. */
  work: { open: Set<Node>; left: number };
}

const MOST_EXPRESSIONS = 500;
const MAY_BE_FALSE = new Set<unknown>(['boolean', 'null', 'number', 'string', 'undefined']);
const COMPARISON = /^([!=]==?|[<>]=?|in|instanceof)$/;

/**
 * The kinds of value that a function returns, if its code shows them all.
 *
 * @example
 * resultOf(view, shape.members.get('isVisible')?.signature?.code, shape); // ['boolean']
 */
export function resultOf(view: View, code: Code | undefined, owner?: Shape): Kinds {
  const kinds = run({ view, work: { open: new Set(), left: MOST_EXPRESSIONS } }, code, owner);
  return kinds?.length ? kinds : undefined;
}

function run(
  { view, work }: Pick<Frame, 'view' | 'work'>,
  code: Code | undefined,
  owner: Shape | undefined,
): Kinds {
  return (
    code && returnedBy(code.node, { view, work, code, owner, script: readAmd(view.store, code.file).script })
  );
}

function returnedBy(fn: FunctionNode, frame: Frame): Kinds {
  if (fn.generator) return undefined;
  if (fn.async) return ['promise'];
  // An empty method, or one that only throws, is there for a subclass to fill in.
  const exits = fn.body?.type === 'BlockStatement' && !fn.body.body.length ? [] : exitsOf(fn);
  return exits.length
    ? either(exits.map(({ value }) => (value ? kindsOf(value, frame) : ['undefined'])))
    : undefined;
}

function kindsOf(node: Node, frame: Frame): Kinds {
  const { work } = frame;
  if (work.left-- <= 0) return undefined;
  // In `sum += 1` in a loop, the sum adds no kind to those that it has already.
  if (work.open.has(node)) return node.type === 'CallExpression' ? undefined : [];
  work.open.add(node);
  const found = read(node, frame);
  work.open.delete(node);
  return typeof found === 'string' ? [found] : found;
}

function read(node: Node, frame: Frame): Kind | Kinds {
  const { script } = frame;
  const of = (part: Node): Kinds => kindsOf(part, frame);
  switch (node.type) {
    case 'Literal':
      if ('regex' in node || 'bigint' in node) return undefined;
      return node.value === null ? 'null' : (typeof node.value as Kind);
    case 'TemplateLiteral':
      return 'string';
    case 'ArrayExpression':
      return 'array';
    case 'ObjectExpression':
      return [{ keys: distinct(node.properties.flatMap((each) => keyOf(each) ?? [])) }];
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return 'function';
    case 'ThisExpression':
      return frame.owner && script.closest(node, hasOwnThis) === frame.code.node ? 'this' : undefined;
    case 'UpdateExpression':
      return 'number';
    case 'UnaryExpression':
      if (node.operator === 'void') return 'undefined';
      if (node.operator === 'typeof') return 'string';
      return node.operator === '!' || node.operator === 'delete' ? 'boolean' : 'number';
    case 'BinaryExpression':
    case 'LogicalExpression':
      return operate(node.operator, node, frame);
    case 'AssignmentExpression':
      return node.operator === '=' ? of(node.right) : operate(node.operator.slice(0, -1), node, frame);
    case 'VariableDeclarator':
      return of(node.init!);
    case 'ConditionalExpression':
      return either([of(node.consequent), of(node.alternate)]);
    case 'Identifier': {
      if (node.name === 'undefined') return 'undefined';
      const writes = writesSeenBy(script, node);
      return writes && either(writes.map(of));
    }
    case 'MemberExpression':
      if (keyOf(node) === 'length') return 'number';
      return keyOf(node) === 'element' && frame.owner?.kind === 'widget' && only(of(node.object)) === 'this'
        ? 'jquery'
        : undefined;
    case 'NewExpression':
      return CONSTRUCTORS.get(pathOf(node.callee, frame));
    case 'CallExpression':
      return readCall(node, frame);
    default:
      return undefined;
  }
}

function operate(operator: string, node: { left: Node; right: Node }, frame: Frame): Kind | Kinds {
  if (COMPARISON.test(operator)) return 'boolean';
  if (!/^(\+|&&|\|\||\?\?)$/.test(operator)) return 'number';
  const [left, right] = [kindsOf(node.left, frame), kindsOf(node.right, frame)];
  if (operator === '+') {
    if (only(left) === 'string' || only(right) === 'string') return 'string';
    return only(either([left, right])) === 'number' ? 'number' : undefined;
  }
  const passed = left?.filter((kind) =>
    operator === '&&' ? MAY_BE_FALSE.has(kind) : kind !== 'null' && kind !== 'undefined',
  );
  return either([passed, right]);
}

function readCall(call: NodeOf<'CallExpression'>, frame: Frame): Kind | Kinds {
  const { view, script, code, owner } = frame;
  const callee = script.follow(call.callee);
  if (isFunction(callee)) return callee === code.node ? undefined : returnedBy(callee, frame);
  const path = pathOf(callee, frame);
  if (FUNCTIONS.has(path)) return FUNCTIONS.get(path);

  const imported = referencesOf(view, code.file)?.of(callee);
  if (imported && !imported.isDerived && imported.path.length < 2 && imported.root !== 'jquery') {
    const id = imported.root === 'storage' ? 'mage/storage' : /^module:(.+)/.exec(imported.root)?.[1];
    if (!id) return undefined;
    const shape = shapesOf(view).of(view.resolve(id, view.idOf(code.file)).id, 'all');
    const [name] = imported.path;
    const kinds = name ? runMethod(frame, shape, name) : run(frame, shape.signature?.code, undefined);
    // The members of a class are those of its instances.
    if (shape.kind !== 'object' && shape.kind !== 'function') return undefined;
    return kinds?.includes('this') ? undefined : kinds;
  }

  const name = keyOf(callee);
  if (callee.type !== 'MemberExpression' || name === undefined) return undefined;
  const [first] = call.arguments;
  if (name === 'replace' && first && 'regex' in first) return 'string';
  const receiver = only(kindsOf(callee.object, frame));
  if (receiver === 'this')
    return name === '_super' ? run(frame, code.overrides, owner) : runMethod(frame, owner!, name);
  return (
    (receiver && METHODS_OF[receiver]?.get(name)) ?? (receiver === 'object' ? undefined : METHODS.get(name))
  );
}

function runMethod(frame: Frame, owner: Shape, name: string): Kinds {
  return run(frame, owner.members.get(name)?.signature?.code, owner);
}

/** Such as `jquery.ajax` or `Math.max`. Empty for what starts at neither a dependency nor a global. */
function pathOf(node: Node, frame: Frame): string {
  const found = referencesOf(frame.view, frame.code.file)?.of(node);
  if (found) return found.isDerived ? '' : [found.root, ...found.path].join('.');
  const root = node.type === 'MemberExpression' ? node.object : node;
  if (root.type !== 'Identifier' || frame.script.variableOf(root)) return '';
  return root === node ? root.name : `${root.name}.${keyOf(node)}`;
}
