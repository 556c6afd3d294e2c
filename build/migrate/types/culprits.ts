import { readHelperCall } from '../../js/helpers.ts';
import type { Script } from '../../js/script.ts';
import { identifierName, isFunction, type FunctionNode, type Node } from '../../js/walk.ts';
import { ownerOf } from '../syntax.ts';

// TypeScript's error codes, by what they blame.
/** A key that is written twice, or a condition that is always the same. No type answers these. */
const SYNTAX = new Set([1117, 2869, 2871, 2872, 2873]);
/** It cannot be called or constructed, or not with these arguments. */
const CALLEE = new Set([2348, 2349, 2350, 2351, 2554, 2555, 2575, 2684, 2769, 2794]);
/** One side of arithmetic, of `+` or of `instanceof`. */
const OPERAND = new Set([2358, 2359, 2362, 2363, 2469]);
/** It is `unknown`, or its member cannot be deleted. */
const OBJECT = new Set([2571, 2704, 18046]);
const ARGUMENT = 2345;
const INDEX = 2538;
const REDECLARED = 2403;

/** The expressions or variable declarators that would answer a fault at `start` if they were `any`. */
export function culpritsOf(script: Script, start: Node, code: number): Node[] {
  if (SYNTAX.has(code)) return [];
  if (code === REDECLARED) return declaratorsOf(script, start).filter((each) => !isLoose(each));
  if (start.type === 'NewExpression' && CALLEE.has(code))
    return [start.callee].filter((each) => !isLoose(each));

  for (
    let node = start, parent = script.parentOf(node);
    parent;
    node = parent, parent = script.parentOf(node)
  ) {
    // A helper's call keeps its types. Such a mixin is better off plain.
    if (readHelperCall(parent, identifierName)) break;
    const culprit = culpritIn(script, parent, node, code, node.start === start.start);
    // One annotation on a variable saves a cast at each of its uses.
    const declarators = culprit ? declaratorsOf(script, culprit) : [];
    const found = (declarators.length > 0 ? declarators : culprit ? [culprit] : []).filter(
      (each) => !isLoose(each),
    );
    if (found.length > 0) return found.filter(isCastable);
    if (/Statement$|Declaration$/.test(parent.type)) break;
  }
  return [];
}

/** For `this` or `this.a.b`, the function whose `this` is yet to be annotated, which saves a cast at each use. */
export function thisOwnerOf(script: Script, node: Node): FunctionNode | undefined {
  if (node.type === 'MemberExpression') return thisOwnerOf(script, node.object);
  const owner = node.type === 'ThisExpression' ? ownerOf(script, node) : undefined;
  if (!isFunction(owner) || identifierName(owner.params[0]) === 'this') return undefined;
  const holder = script.parentOf(owner)!;
  return 'kind' in holder && /^(get|set|constructor)$/.test(holder.kind) ? undefined : owner;
}

function culpritIn(
  script: Script,
  parent: Node,
  child: Node,
  code: number,
  isAtFault: boolean,
): Node | undefined {
  switch (parent.type) {
    case 'MemberExpression':
      if (code === INDEX) return parent.computed && parent.property === child ? child : undefined;
      return parent.property === child || OBJECT.has(code) ? parent.object : undefined;
    case 'CallExpression':
    case 'NewExpression':
      if (parent.callee === child) return CALLEE.has(code) ? child : undefined;
      return code === ARGUMENT && isAtFault && !isFunction(child) && child.type !== 'SpreadElement'
        ? child
        : parent.callee;
    case 'BinaryExpression':
      return OPERAND.has(code) ? child : parent.left;
    case 'AssignmentExpression':
      return declaratorsOf(script, parent.left).length > 0 ? parent.left : parent.right;
    case 'UpdateExpression':
      return child.type === 'MemberExpression' ? child.object : child;
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.right;
    case 'TemplateLiteral':
    case 'SwitchCase':
    case 'SpreadElement':
    case 'ReturnStatement':
      return child;
    default:
      return undefined;
  }
}

/** Empty unless `node` is a variable whose every declaration can take a type. */
function declaratorsOf(script: Script, node: Node): Node[] {
  const declarators = script.variableOf(node)?.defs.map((each) => each.node) ?? [];
  const takesType = (each: Node): boolean =>
    each.type === 'VariableDeclarator' &&
    each.id.type === 'Identifier' &&
    !/^For(In|Of)Statement$/.test(script.parentOf(script.parentOf(each)!)!.type);
  return declarators.every(takesType) ? declarators : [];
}

function isLoose(node: Node): boolean {
  return (
    node.type === 'TSAsExpression' || (node.type === 'VariableDeclarator' && Boolean(node.id.typeAnnotation))
  );
}

/** Parentheses would cut an optional chain short. */
function isCastable(node: Node): boolean {
  if (node.type === 'MemberExpression') return !node.optional && isCastable(node.object);
  if (node.type === 'CallExpression') return !node.optional && isCastable(node.callee);
  return node.type !== 'Super';
}
