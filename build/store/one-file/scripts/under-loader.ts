import type { Script } from '../../../js/script.ts';
import { identifierName, isFunction, keyOf, type Node, type NodeOf } from '../../../js/walk.ts';
import { remember } from '../../../shared/collections.ts';
import { argumentFor, onlyCallOf, ownerOfThis, usesByName } from './wrappers.ts';

// What a UMD wrapper's tests give in a browser that has RequireJS.

const UNKNOWN = Symbol('unknown');
/** It is falsy, but may be of any type. */
const FALSY = Symbol('falsy');
const SOME_FUNCTION = (): void => {};
const DEFINE = Object.assign((): void => {}, { amd: { jQuery: true } });
const WINDOW: Record<string, unknown> = {
  define: DEFINE,
  require: SOME_FUNCTION,
  requirejs: SOME_FUNCTION,
  module: undefined,
  exports: undefined,
  undefined: undefined,
};
for (const name of ['window', 'self', 'globalThis']) WINDOW[name] = WINDOW;

const DEEPEST = 40;

/** Whether an expression is RequireJS's `define`, under any name. A script's own function of that name is not. */
export function isLoaderDefine(script: Script, node: Node): boolean {
  const value = valueOf(script, node, 0);
  if (value !== UNKNOWN) return value === DEFINE;
  // A wrapper that cannot be followed still goes by the usual names.
  if (node.type !== 'MemberExpression') return node.type === 'Identifier' && node.name === 'define';
  return (
    keyOf(node) === 'define' &&
    node.object.type === 'Identifier' &&
    /^(?:root|global)$/.test(node.object.name)
  );
}

/** Whether a node is in a branch that is not taken with RequireJS, such as a UMD wrapper's CommonJS or globals one. */
export function isForOtherLoader(script: Script, node: Node): boolean {
  if (isInUntakenBranch(script, node)) return true;
  // A branch may keep its code in a function of its own.
  const owner = script.closest(node, isFunction);
  const uses = owner && usesByName(script, owner);
  return Boolean(uses?.length && uses.every((use) => isInUntakenBranch(script, use)));
}

function isInUntakenBranch(script: Script, node: Node): boolean {
  for (let above = script.parentOf(node); above; node = above, above = script.parentOf(node))
    if (isPassedOver(script, node, above)) return true;
  return false;
}

function isPassedOver(script: Script, node: Node, parent: Node): boolean {
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return node !== parent.test && truthOf(script, parent.test) === (node === parent.alternate);
    case 'LogicalExpression':
      return node === parent.right && truthOf(script, parent.left) === (parent.operator !== '&&');
    case 'BlockStatement':
      return (
        node.type !== 'FunctionDeclaration' &&
        parent.body.some(
          (each) => each.end <= node.start && each.type === 'IfStatement' && returns(script, each),
        )
      );
    default:
      return false;
  }
}

/** As in `if (define.amd) return define(factory);`. */
function returns(script: Script, node: Node | null | undefined): boolean {
  if (node?.type === 'BlockStatement') return returns(script, node.body.at(-1));
  if (node?.type !== 'IfStatement') return node?.type === 'ReturnStatement';
  const truth = truthOf(script, node.test);
  return truth !== undefined && returns(script, truth ? node.consequent : node.alternate);
}

const truths = new WeakMap<Node, boolean | undefined>();

function truthOf(script: Script, test: Node): boolean | undefined {
  return remember(truths, test, () => asTruth(valueOf(script, test, 0)));
}

function asTruth(value: unknown): boolean | undefined {
  return value === UNKNOWN ? undefined : value !== FALSY && Boolean(value);
}

function valueOf(script: Script, start: Node, depth: number): unknown {
  if (depth > DEEPEST) return UNKNOWN;
  // `var define` outside all functions is the global itself, which amdefine sets only in Node.
  const declared = identifierName(start) === 'define' && script.variableOf(start);
  if (declared && declared.scope.block.type === 'Program' && declared.defs[0]?.parent?.kind === 'var')
    return DEFINE;
  const node = script.follow(start);
  const of = (part: Node): unknown => valueOf(script, part, depth + 1);
  const isVague = (value: unknown): boolean => typeof value === 'symbol';

  switch (node.type) {
    case 'Literal':
      return node.value;
    case 'Identifier':
      return variableValue(script, node, of);
    case 'ThisExpression':
      return thisValue(script, node, of);
    case 'ChainExpression':
      return of(node.expression);
    case 'SequenceExpression':
      return of(node.expressions.at(-1)!);
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return SOME_FUNCTION;
    case 'MemberExpression': {
      const object = of(node.object);
      return object === undefined && node.optional ? undefined : memberOf(object, keyOf(node));
    }
    case 'UnaryExpression': {
      const value = of(node.argument);
      if (node.operator === 'void') return undefined;
      if (node.operator === '!') return value === UNKNOWN ? UNKNOWN : !asTruth(value);
      return node.operator === 'typeof' && !isVague(value) ? typeof value : UNKNOWN;
    }
    case 'BinaryExpression': {
      const left = of(node.left);
      const right = isVague(left) ? left : of(node.right);
      return isVague(right) ? UNKNOWN : compared(left, node.operator, right);
    }
    case 'LogicalExpression': {
      const left = of(node.left);
      if (left === UNKNOWN) return node.operator === '&&' && asTruth(of(node.right)) === false ? FALSY : left;
      if (node.operator === '??') return left ?? of(node.right);
      return asTruth(left) === (node.operator === '&&') ? of(node.right) : left;
    }
    case 'ConditionalExpression': {
      const truth = asTruth(of(node.test));
      return truth === undefined ? UNKNOWN : of(truth ? node.consequent : node.alternate);
    }
    default:
      return UNKNOWN;
  }
}

function variableValue(script: Script, name: NodeOf<'Identifier'>, of: (node: Node) => unknown): unknown {
  const variable = script.variableOf(name);
  if (!variable) return memberOf(WINDOW, name.name);
  // Browserify hides the loader from its modules with `var define, module, exports;`.
  const isNeverSet =
    variable.scope.block.type !== 'Program' &&
    variable.defs.length > 0 &&
    variable.defs.every(({ type }) => type === 'Variable') &&
    !variable.references.some(({ isWrite }) => isWrite);
  const given = isNeverSet ? null : argumentFor(script, name);
  return given === null ? undefined : given ? of(given) : UNKNOWN;
}

function thisValue(script: Script, node: Node, of: (node: Node) => unknown): unknown {
  const owner = ownerOfThis(script, node);
  if (!owner) return WINDOW;
  const call = isFunction(owner) && onlyCallOf(script, owner);
  return call && call.self ? of(call.self) : UNKNOWN;
}

function memberOf(object: unknown, key = ''): unknown {
  const isModelled = object === WINDOW || object === DEFINE || object === DEFINE.amd;
  return isModelled && Object.hasOwn(object!, key) ? Reflect.get(object!, key) : UNKNOWN;
}

function compared(left: unknown, operator: string, right: unknown): unknown {
  // Minifiers write `typeof a !== 'undefined'` as `typeof a < 'u'`.
  if (typeof left === 'string' && typeof right === 'string' && /^[<>]$/.test(operator))
    return operator === '<' ? left < right : left > right;
  const isAlike = operator.length === 3 || typeof left === typeof right;
  return /^[=!]==?$/.test(operator) && isAlike ? (left === right) === (operator[0] === '=') : UNKNOWN;
}
