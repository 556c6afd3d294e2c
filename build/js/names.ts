import { isReassigned, type Script } from './script.ts';
import { contains, isFunction, keyOf, type Node, type NodeOf } from './walk.ts';

/** Whether a name is given a value without being read, as in `name = 1` or `for (name in list)`. */
export function isAssigned(script: Script, name: Node): boolean {
  const parent = script.parentOf(name);
  if (parent?.type === 'AssignmentExpression') return parent.left === name && parent.operator === '=';
  return (parent?.type === 'ForInStatement' || parent?.type === 'ForOfStatement') && parent.left === name;
}

/** Whether a node of a classic script is in strict mode. */
export function isStrict(script: Script, node: Node): boolean {
  for (let above = script.parentOf(node); above; above = script.parentOf(above)) {
    if (above.type === 'ClassBody') return true;
    const block = isFunction(above) ? above.body : above;
    if (block?.type !== 'Program' && (block === above || block?.type !== 'BlockStatement')) continue;
    if (block.body.some((each) => 'directive' in each && each.directive === 'use strict')) return true;
  }
  return false;
}

/**
 * Whether a name stands for a function from outside the block that declares it. In sloppy mode, a plain function
 * that is declared in a block is also a variable of the function round it.
 */
export function isHoistedFromBlock(script: Script, use: NodeOf<'Identifier'>): boolean {
  return script.all('FunctionDeclaration').some((fn) => {
    if (fn.id?.name !== use.name || fn.async || fn.generator || isStrict(script, fn)) return false;
    return (
      !contains(script.parentOf(fn)!, use) && contains(script.closest(fn, isFunction) ?? script.program, use)
    );
  });
}

/** Whether an expression throws if it is `undefined`: it is called, or a member of it is used. */
export function isDereferenced(script: Script, node: Node): boolean {
  const parent = script.parentOf(node);
  if (parent?.type === 'MemberExpression') return parent.object === node && !parent.optional;
  if (parent?.type === 'CallExpression') return parent.callee === node && !parent.optional;
  return parent?.type === 'NewExpression' && parent.callee === node;
}

/** The `member` of `node.member`. */
export function memberUsed(script: Script, node: Node): string | undefined {
  const parent = script.parentOf(node);
  return parent?.type === 'MemberExpression' && parent.object === node ? keyOf(parent) : undefined;
}

/** The uses of variables that are sure to throw, as they run before the variable has a value. */
export function usesBeforeValue(script: Script): NodeOf<'Identifier'>[] {
  return script.variables.flatMap((variable) => {
    const { defs, references, scope } = variable;
    const declaration = defs[0];
    if (defs.length !== 1 || (declaration!.type !== 'Variable' && declaration!.type !== 'ClassName'))
      return [];
    const declared = declaration!.node;
    const isVar = declaration!.parent?.kind === 'var';
    // A `var` at the top of a file may be a global that another file has set.
    if (isVar && scope.block.type === 'Program') return [];

    const early = references.filter(({ identifier: node, from, init }) => {
      if (init || from.variableScope !== scope.variableScope || node.start >= declared.end) return false;
      return declaration!.type === 'ClassName' ? node.start < declared.start : !isLoopHead(script, declared);
    });
    const first = early[0]?.identifier;
    if (!first || !isVar) return first ?? [];
    const isInLoop = script.closest(first, (node): node is Node => /^(?:For|While|DoWhile)/.test(node.type));
    return isDereferenced(script, first) && !isReassigned(variable) && !isInLoop ? first : [];
  });
}

function isLoopHead(script: Script, declarator: Node): boolean {
  const loop = script.parentOf(script.parentOf(declarator)!);
  return loop?.type === 'ForInStatement' || loop?.type === 'ForOfStatement';
}

/** Whether what a node throws is caught in its own function. */
export function isCaught(script: Script, node: Node): boolean {
  const above = script.closest(node, (each): each is Node => /Function|^TryStatement/.test(each.type));
  return above?.type === 'TryStatement' && Boolean(above.handler) && contains(above.block, node);
}

/** Whether a value is only being looked at, as in `if (a.b)`, `a.b && ...` or `typeof a.b`. */
export function isTested(script: Script, node: Node): boolean {
  const parent = script.parentOf(node);
  switch (parent?.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return parent.test === node;
    case 'UnaryExpression':
    case 'BinaryExpression':
    case 'LogicalExpression':
      return true;
    case 'MemberExpression':
      return parent.optional;
    case 'CallExpression':
      return parent.callee === node ? parent.optional : /^is[A-Z]/.test(keyOf(parent.callee) ?? '');
    default:
      return false;
  }
}
