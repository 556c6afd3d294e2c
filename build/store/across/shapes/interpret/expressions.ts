import type { Node, NodeOf } from '../../../../js/walk.ts';
import { keyIn, place } from './assign.ts';
import { makeClass, SUPER_CALL } from './classes.ts';
import { copy } from './copy.ts';
import { evaluateList, makeFunction } from './functions.ts';
import { join } from './join.ts';
import type { Frame, Machine } from './machine.ts';
import { arrayOf, itemsOf, ownCell, valueOf } from './objects.ts';
import { binary, equals, unary } from './operators.ts';
import { lookUp } from './scope.ts';
import { ABSENT, isPrimitive, Obj, PLATFORM, truthOf, UNKNOWN, type Value } from './values.ts';

export function evaluate(machine: Machine, node: Node, frame: Frame): Value {
  const of = (child: Node): Value => machine.evaluate(child, frame);
  switch (node.type) {
    case 'Literal':
      return 'regex' in node || 'bigint' in node ? PLATFORM : node.value;
    case 'Identifier': {
      const cell = lookUp(frame.scope, node.name);
      return cell ? valueOf(cell) : machine.get(machine.window, node.name);
    }
    case 'ThisExpression':
      return valueOf(lookUp(frame.scope, 'this'));
    case 'Super':
      return valueOf(lookUp(frame.scope, 'super')) ?? UNKNOWN;
    case 'TemplateLiteral':
      return node.quasis.reduce<Value>((text, { value }, index) => {
        const before = index ? binary('+', text, of(node.expressions[index - 1]!)) : text;
        return binary('+', before, value.cooked);
      }, '');
    case 'ArrayExpression':
      return makeArray(machine, node, frame);
    case 'ObjectExpression':
      return makeObject(machine, node as NodeOf<'ObjectExpression'>, frame);
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return makeFunction(machine, node, frame);
    case 'ClassExpression':
      return makeClass(machine, node, frame);
    case 'ChainExpression':
      return of(node.expression);
    case 'MemberExpression': {
      const holder = of(node.object);
      if (node.optional && (holder === undefined || holder === null)) return undefined;
      return machine.get(holder, keyIn(machine, node, frame));
    }
    case 'CallExpression':
      return call(machine, node, frame);
    case 'NewExpression':
      return machine.construct(of(node.callee), evaluateList(machine, node.arguments, frame));
    case 'SequenceExpression':
      return node.expressions.map(of).at(-1);
    case 'UnaryExpression':
      if (node.operator === 'delete') return remove(machine, node.argument, frame);
      return unary(node.operator, of(node.argument));
    case 'BinaryExpression':
      return binary(node.operator, of(node.left), of(node.right));
    case 'LogicalExpression':
      return logical(machine, node.operator, of(node.left), () => of(node.right));
    case 'ConditionalExpression': {
      const truth = truthOf(of(node.test));
      if (truth !== undefined) return of(truth ? node.consequent : node.alternate);
      return join(
        ...machine.heap.either(
          () => of(node.consequent),
          () => of(node.alternate),
        ),
      );
    }
    case 'UpdateExpression': {
      const target = place(machine, node.argument, frame);
      const before = unary('+', target.get());
      const after = binary(node.operator[0]!, before, 1);
      target.set(after);
      return node.prefix ? after : before;
    }
    case 'AssignmentExpression': {
      const target = place(machine, node.left, frame);
      const operator = node.operator.slice(0, -1);
      const store = (value: Value): Value => (target.set(value), value);
      if (!operator) return store(of(node.right));
      if (!/^(&&|\|\||\?\?)$/.test(operator)) return store(binary(operator, target.get(), of(node.right)));
      return logical(machine, operator, target.get(), () => store(of(node.right)));
    }
    default:
      return UNKNOWN;
  }
}

function logical(machine: Machine, operator: string, left: Value, right: () => Value): Value {
  const truth = operator === '??' ? equals(left, null, true) : truthOf(left);
  if (truth !== undefined) return truth === (operator === '||') ? left : right();
  return join(left, machine.heap.maybe(right));
}

function makeArray(machine: Machine, node: NodeOf<'ArrayExpression'>, frame: Frame): Obj {
  const parts = node.elements.map((each) => {
    if (each?.type === 'SpreadElement') return itemsOf(machine.evaluate(each.argument, frame));
    return [each ? machine.evaluate(each, frame) : undefined];
  });
  const items = parts.includes(undefined) ? undefined : parts.flat();
  machine.spend(items?.length ?? 0);
  return arrayOf(items);
}

function makeObject(machine: Machine, node: NodeOf<'ObjectExpression'>, frame: Frame): Obj {
  const made = new Obj();
  for (const each of node.properties) {
    if (each.type === 'SpreadElement') {
      copy(machine, made, [machine.evaluate(each.argument, frame)], { reach: 'own' });
      continue;
    }
    const key = keyIn(machine, each, frame);
    const value = each.kind === 'init' ? machine.evaluate(each.value, frame) : UNKNOWN;
    machine.set(made, key, value, { source: frame.source, node: each });
  }
  return made;
}

function call(machine: Machine, node: NodeOf<'CallExpression'>, frame: Frame): Value {
  const { callee } = node;
  let self: Value;
  let target: Value;
  if (callee.type === 'MemberExpression') {
    self = machine.evaluate(callee.object, frame);
    target = machine.get(self, keyIn(machine, callee, frame));
    if (callee.object.type === 'Super') self = valueOf(lookUp(frame.scope, 'this'));
  } else if (callee.type === 'Super') target = valueOf(lookUp(frame.scope, SUPER_CALL));
  else target = machine.evaluate(callee, frame);
  return machine.call(target, self, evaluateList(machine, node.arguments, frame));
}

function remove(machine: Machine, node: Node, frame: Frame): Value {
  if (node.type !== 'MemberExpression') return true;
  const holder = machine.evaluate(node.object, frame);
  const key = keyIn(machine, node, frame);
  const cell = holder instanceof Obj && isPrimitive(key) ? ownCell(holder, String(key)) : undefined;
  if (cell) machine.heap.write(cell, ABSENT);
  return true;
}
