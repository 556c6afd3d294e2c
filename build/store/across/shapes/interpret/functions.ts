import { declaredHelper } from '../../../../js/helpers.ts';
import type { FunctionNode, Node } from '../../../../js/walk.ts';
import { helperOf } from '../library/magemix.ts';
import { assign } from './assign.ts';
import { join } from './join.ts';
import type { Frame, Machine } from './machine.ts';
import { arrayOf, itemsOf, unfollowed } from './objects.ts';
import { declare, hoist, namesIn, scopeIn } from './scope.ts';
import { ABSENT, Lazy, Obj, UNKNOWN, type Closure, type Value } from './values.ts';

/** More than a call passes in practice, to stand for a spread of unknown length. */
const UNKNOWN_ARGUMENTS: Value[] = Array.from({ length: 6 }, () => UNKNOWN);

export function makeFunction(machine: Machine, node: FunctionNode, { source, scope }: Frame): Obj {
  const helper = declaredHelper(node);
  if (helper) return helperOf(machine, helper);
  const made = new Obj();
  if (node.type === 'FunctionExpression' && node.id) declare((scope = scopeIn(scope)), node.id.name, made);
  made.closure = { node, source, scope, hasRun: false };
  machine.closures.push(made);
  return made;
}

export function spread(list: Value): Value[] {
  if (list === undefined || list === null) return [];
  return itemsOf(list) ?? (unfollowed([list]), UNKNOWN_ARGUMENTS);
}

export function evaluateList(machine: Machine, nodes: (Node | null)[], frame: Frame): Value[] {
  return nodes.flatMap((node) =>
    node?.type === 'SpreadElement'
      ? spread(machine.evaluate(node.argument, frame))
      : [node ? machine.evaluate(node, frame) : undefined],
  );
}

export function runClosure(machine: Machine, closure: Closure, self: Value, args: (Value | Lazy)[]): Value {
  const { node, source } = closure;
  const forced = (from = 0): Value[] => args.slice(from).map(force);
  if (node.async || node.generator || !node.body) return unfollowed(forced());
  closure.hasRun = true;

  const scope = scopeIn(closure.scope);
  const frame: Frame = { source, scope, returns: [] };
  if (node.type !== 'ArrowFunctionExpression') {
    declare(scope, 'this', self);
    declare(scope, 'arguments', new Lazy(() => arrayOf(forced())));
  }
  node.params.forEach((parameter: Node, index) => {
    if (parameter.type === 'Identifier') return declare(scope, parameter.name, args[index]);
    for (const name of namesIn(parameter)) declare(scope, name, ABSENT);
    if (parameter.type === 'RestElement') assign(machine, parameter.argument, arrayOf(forced(index)), frame);
    else assign(machine, parameter, force(args[index]), frame);
  });

  if (node.body.type !== 'BlockStatement') return machine.evaluate(node.body, frame);
  hoist(node.body, scope);
  if (machine.execute(node.body, frame).continues) frame.returns.push(undefined);
  return frame.returns.length ? frame.returns.reduce(join) : UNKNOWN;
}

function force(value: Value | Lazy): Value {
  return value instanceof Lazy ? value.force() : value;
}
