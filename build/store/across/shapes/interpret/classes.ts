import type { ESTree } from 'rolldown/utils';
import { keyIn } from './assign.ts';
import { makeFunction } from './functions.ts';
import type { Frame, Machine } from './machine.ts';
import { nativeFunction, put, setPrototype, unfollowed } from './objects.ts';
import { declare, innerFrame } from './scope.ts';
import { isCallable, Obj, UNKNOWN, type Value } from './values.ts';

/** The name under which a constructor's scope holds what `super(...)` calls. No variable can have it. */
export const SUPER_CALL = 'super()';

export function makeClass(machine: Machine, node: ESTree.Class, outer: Frame): Obj {
  const frame = innerFrame(outer);
  const parent = node.superClass ? machine.evaluate(node.superClass, outer) : undefined;
  const made = nativeFunction(() => UNKNOWN);
  const prototype = put(new Obj(), 'constructor', made, true);
  put(made, 'prototype', prototype, true);
  if (node.id) declare(frame.scope, node.id.name, made);
  if (node.superClass) {
    setPrototype(made, parent);
    setPrototype(prototype, machine.get(parent, 'prototype'));
  }
  declare(frame.scope, 'super', prototype.proto ?? UNKNOWN);

  const within = (self: Obj): Frame => {
    const inner = innerFrame(frame);
    declare(inner.scope, 'this', self);
    return inner;
  };
  const define = (holder: Obj, member: ESTree.ClassElement): void => {
    if (member.type === 'StaticBlock') return void machine.execute(member, within(holder));
    if (!('key' in member)) return;
    const key = keyIn(machine, member, frame);
    const isAccessor = 'kind' in member && member.kind !== 'method';
    const value = isAccessor ? UNKNOWN : member.value && machine.evaluate(member.value, within(holder));
    machine.set(holder, key, value ?? undefined, { source: frame.source, node: member });
    const cell = typeof key === 'string' ? holder.cells.get(key) : undefined;
    if (cell) cell.isHidden = 'kind' in member;
  };

  const fields: ESTree.ClassElement[] = [];
  let constructor: ESTree.Function | undefined;
  for (const member of node.body.body) {
    if (member.type === 'StaticBlock' || member.static) define(made, member);
    else if (member.type !== 'MethodDefinition') fields.push(member);
    else if (member.kind === 'constructor') constructor = member.value;
    else define(prototype, member);
  }
  if (constructor) made.wraps = [makeFunction(machine, constructor, frame)];

  made.build = (self, args) => {
    const start = nativeFunction((_, sent) => {
      if (node.superClass) initialise(machine, parent, self, sent);
      for (const field of fields) define(self, field);
      return self;
    });
    if (!constructor || !node.superClass) machine.call(start, self, args);
    if (!constructor) return self;
    const inner = innerFrame(frame);
    declare(inner.scope, SUPER_CALL, start);
    made.wraps![0]!.closure!.hasRun = true;
    return machine.call(makeFunction(machine, constructor, inner), self, args);
  };
  return made;
}

/** Runs a constructor on an object that has been made for it. */
export function initialise(machine: Machine, callee: Value, self: Obj, args: Value[]): Value {
  if (!isCallable(callee)) return unfollowed([self, ...args]);
  return callee.build ? callee.build(self, args) : machine.call(callee, self, args);
}
