import type { Node, NodeOf } from '../../../../js/walk.ts';
import { copy } from './copy.ts';
import type { Frame, Machine } from './machine.ts';
import { arrayOf, itemsOf } from './objects.ts';
import { lookUp } from './scope.ts';
import { Obj, type Value } from './values.ts';

type Keyed = { computed: boolean; key: Node } | NodeOf<'MemberExpression'>;

export function keyIn(machine: Machine, node: Keyed, frame: Frame): Value {
  const key = 'key' in node ? node.key : node.property;
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return key.type === 'Identifier' && !node.computed ? key.name : machine.evaluate(key, frame);
}

/** Gives `value` to a name, a member or a pattern. */
export function assign(machine: Machine, target: Node, value: Value, frame: Frame): void {
  switch (target.type) {
    case 'Identifier': {
      const cell = lookUp(frame.scope, target.name);
      return cell ? machine.heap.write(cell, value) : machine.set(machine.window, target.name, value);
    }
    case 'MemberExpression':
      return place(machine, target, frame).set(value);
    case 'AssignmentPattern': {
      const given = value === undefined ? machine.evaluate(target.right, frame) : value;
      return assign(machine, target.left, given, frame);
    }
    case 'ObjectPattern': {
      const taken: Value[] = [];
      for (const each of target.properties) {
        if (each.type === 'RestElement') {
          const rest = copy(machine, new Obj(), [value], {
            reach: 'own',
            only: (key) => !taken.includes(key),
          });
          return assign(machine, each.argument, rest, frame);
        }
        taken.push(keyIn(machine, each, frame));
        assign(machine, each.value, machine.get(value, taken.at(-1)), frame);
      }
      return;
    }
    case 'ArrayPattern':
      target.elements.forEach((each, index) => {
        if (each?.type !== 'RestElement')
          return each && assign(machine, each, machine.get(value, index), frame);
        return assign(machine, each.argument, arrayOf(itemsOf(value)?.slice(index)), frame);
      });
  }
}

interface Place {
  get(): Value;
  set(value: Value): void;
}

/** The left side of an assignment, with its object and key evaluated once, and before the right side. */
export function place(machine: Machine, target: Node, frame: Frame): Place {
  if (target.type !== 'MemberExpression') {
    return {
      get: () => machine.evaluate(target, frame),
      set: (value) => assign(machine, target, value, frame),
    };
  }
  const holder = machine.evaluate(target.object, frame);
  const key = keyIn(machine, target, frame);
  const copied = target.computed && typeof key === 'string' ? machine.visited.get(key) : undefined;
  return {
    get: () => machine.get(holder, key),
    set: (value) => machine.set(holder, key, value, copied ?? { source: frame.source, node: target }),
  };
}
