import type { Node, NodeOf } from '../../../../js/walk.ts';
import { assign } from './assign.ts';
import { iterate } from './copy.ts';
import { eitherFlow, inTurn, leaving, ONWARD, type Flow, type Frame, type Machine } from './machine.ts';
import { declare, innerFrame, namesIn } from './scope.ts';
import { ABSENT, truthOf, UNKNOWN, type Value } from './values.ts';

type Counted = NodeOf<'ForStatement' | 'WhileStatement' | 'DoWhileStatement'>;
type Listed = NodeOf<'ForInStatement' | 'ForOfStatement'>;

/** The first turn makes the counters unknown, and the second shows what is then done with them. */
const UNCERTAIN_TURNS = 2;
const STOP: Flow = { continues: false, exits: ['break'] };

export function runLoop(machine: Machine, node: Counted | Listed, frame: Frame, label = ''): Flow {
  const body = (inner: Frame): Flow =>
    leaving(leaving(machine.execute(node.body, inner), 'continue'), `continue${label}`);
  const flow =
    'right' in node ? runListed(machine, node, frame, body) : runCounted(machine, node, frame, body);
  return leaving(flow, 'break');
}

function runCounted(machine: Machine, node: Counted, frame: Frame, body: (frame: Frame) => Flow): Flow {
  if (node.type === 'ForStatement' && node.init) {
    if (node.init.type === 'VariableDeclaration') machine.execute(node.init, frame);
    else machine.evaluate(node.init, frame);
  }
  const turn = (): Flow => {
    const flow = body(frame);
    if (flow.continues && node.type === 'ForStatement' && node.update) machine.evaluate(node.update, frame);
    return flow;
  };
  const test = (): boolean | undefined => !node.test || truthOf(machine.evaluate(node.test, frame));

  let flow = node.type === 'DoWhileStatement' ? turn() : ONWARD;
  while (flow.continues && !flow.exits.length) {
    const truth = test();
    if (truth === false) return ONWARD;
    if (truth === undefined) break;
    flow = turn();
  }
  if (!flow.continues) return flow;
  for (let count = 0; count < UNCERTAIN_TURNS; count++) {
    flow = eitherFlow([flow, machine.heap.maybe(() => (test() === false ? STOP : turn()))]);
  }
  return flow;
}

function runListed(machine: Machine, node: Listed, frame: Frame, body: (frame: Frame) => Flow): Flow {
  const values: Value[] = [];
  const { left } = node;
  const target: Node = left.type === 'VariableDeclaration' ? left.declarations[0]!.id : left;
  iterate(machine, machine.evaluate(node.right, frame), 'inherited', (value, key) => {
    values.push(node.type === 'ForOfStatement' ? value : typeof key === 'number' ? String(key) : key);
  });

  return inTurn(machine, values.length, (index) => {
    const turn = (): Flow => {
      const inner = innerFrame(frame);
      if (left.type === 'VariableDeclaration' && left.kind !== 'var') {
        for (const name of namesIn(target)) declare(inner.scope, name, ABSENT);
      }
      assign(machine, target, values[index], inner);
      return body(inner);
    };
    return values[index] === UNKNOWN ? eitherFlow([ONWARD, machine.heap.maybe(turn)]) : turn();
  });
}
