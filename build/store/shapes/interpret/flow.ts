import { ONWARD, type Flow, type Machine } from './machine.ts';

export function eitherFlow([a, b]: [Flow, Flow]): Flow {
  return { continues: a.continues || b.continues, exits: [...new Set([...a.exits, ...b.exits])] };
}

/** The flow after the statement that the paths with this exit jump out of. */
export function leaving(flow: Flow, exit: string): Flow {
  if (!flow.exits.includes(exit)) return flow;
  return { continues: true, exits: flow.exits.filter((each) => each !== exit) };
}

/** Runs steps one after another. Once some path has left, the rest only may run. */
export function inTurn(machine: Machine, count: number, step: (index: number) => Flow, from = 0): Flow {
  for (let index = from; index < count; index++) {
    const flow = step(index);
    if (!flow.continues) return flow;
    if (!flow.exits.length) continue;
    const rest = machine.heap.maybe(() => inTurn(machine, count, step, index + 1));
    return eitherFlow([{ continues: false, exits: flow.exits }, rest]);
  }
  return ONWARD;
}
