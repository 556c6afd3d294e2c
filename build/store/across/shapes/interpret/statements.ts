import type { Node, NodeOf } from '../../../../js/walk.ts';
import { assign } from './assign.ts';
import { LimitError } from './budget.ts';
import { makeClass } from './classes.ts';
import { makeFunction } from './functions.ts';
import { runLoop } from './loops.ts';
import { eitherFlow, inTurn, leaving, ONWARD, type Flow, type Frame, type Machine } from './machine.ts';
import { equals } from './operators.ts';
import { declare, innerFrame, lookUp, namesIn } from './scope.ts';
import { ABSENT, truthOf, UNKNOWN } from './values.ts';

export function execute(machine: Machine, node: Node, frame: Frame, label?: string): Flow {
  switch (node.type) {
    case 'Program':
      return runBlock(machine, node.body, frame);
    case 'BlockStatement':
    case 'StaticBlock':
      return runBlock(machine, node.body, innerFrame(frame));
    case 'ExpressionStatement':
      machine.evaluate(node.expression, frame);
      return ONWARD;
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) {
        if (node.kind !== 'var') for (const name of namesIn(id)) declare(frame.scope, name, ABSENT);
        const isSet = id.type === 'Identifier' && lookUp(frame.scope, id.name)?.value !== ABSENT;
        if (init || !isSet) assign(machine, id, init ? machine.evaluate(init, frame) : undefined, frame);
      }
      return ONWARD;
    case 'ClassDeclaration':
      if (node.id) declare(frame.scope, node.id.name, makeClass(machine, node, frame));
      return ONWARD;
    case 'ReturnStatement':
      frame.returns.push(node.argument ? machine.evaluate(node.argument, frame) : undefined);
      return { continues: false, exits: ['return'] };
    case 'ThrowStatement':
      return { continues: false, exits: [] };
    case 'BreakStatement':
      return { continues: false, exits: [`break${node.label?.name ?? ''}`] };
    case 'ContinueStatement':
      return { continues: false, exits: [`continue${node.label?.name ?? ''}`] };
    case 'LabeledStatement':
      return leaving(execute(machine, node.body, frame, node.label.name), `break${node.label.name}`);
    case 'IfStatement': {
      const truth = truthOf(machine.evaluate(node.test, frame));
      const yes = (): Flow => machine.execute(node.consequent, frame);
      const no = (): Flow => (node.alternate ? machine.execute(node.alternate, frame) : ONWARD);
      if (truth !== undefined) return truth ? yes() : no();
      return eitherFlow(machine.heap.either(yes, no));
    }
    case 'SwitchStatement':
      return leaving(runSwitch(machine, node, innerFrame(frame)), 'break');
    case 'TryStatement':
      return runTry(machine, node, frame);
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return runLoop(machine, node, innerFrame(frame), label);
    case 'WithStatement':
      throw new LimitError('No name can be resolved inside `with`.');
    default:
      return ONWARD;
  }
}

function runBlock(machine: Machine, body: Node[], frame: Frame): Flow {
  for (const node of body) {
    if (node.type !== 'FunctionDeclaration' || !node.id) continue;
    assign(machine, node.id, makeFunction(machine, node, frame), frame);
  }
  return inTurn(machine, body.length, (index) => machine.execute(body[index]!, frame));
}

function runSwitch(machine: Machine, node: NodeOf<'SwitchStatement'>, frame: Frame): Flow {
  const { cases } = node;
  const subject = machine.evaluate(node.discriminant, frame);
  const enter = (index: number): Flow =>
    index < 0
      ? ONWARD
      : runBlock(
          machine,
          cases.slice(index).flatMap((each) => each.consequent),
          frame,
        );
  const choose = (index: number): Flow => {
    if (index === cases.length) return enter(cases.findIndex((each) => !each.test));
    const { test } = cases[index]!;
    const matches = test ? equals(subject, machine.evaluate(test, frame), false) : false;
    if (matches !== undefined) return matches ? enter(index) : choose(index + 1);
    return eitherFlow(
      machine.heap.either(
        () => enter(index),
        () => choose(index + 1),
      ),
    );
  };
  return choose(0);
}

function runTry(machine: Machine, { block, handler, finalizer }: NodeOf<'TryStatement'>, frame: Frame): Flow {
  let flow = machine.execute(block, frame);
  if (handler) {
    // Any call in the block may have thrown.
    const inner = innerFrame(frame);
    for (const name of namesIn(handler.param)) declare(inner.scope, name, UNKNOWN);
    flow = eitherFlow([flow, machine.heap.maybe(() => machine.execute(handler.body, inner))]);
  }
  const last = finalizer ? machine.execute(finalizer, frame) : ONWARD;
  return { continues: flow.continues && last.continues, exits: [...flow.exits, ...last.exits] };
}
