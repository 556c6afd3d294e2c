import type { Node } from '../../../../js/walk.ts';
import type { Source } from '../sources.ts';
import type { Heap } from './heap.ts';
import type { Obj, Origin, Scope, Value } from './values.ts';

/** Where code runs. */
export interface Frame {
  source: Source;
  scope: Scope;
  /** What the function returns, on each path so far. */
  returns: Value[];
}

/** How a statement ends. */
export interface Flow {
  /** Some path goes on to the next statement. */
  continues: boolean;
  /** How the other paths leave: `return`, `break` or `continue`, the last two with any label. */
  exits: string[];
}

export const ONWARD: Flow = { continues: true, exits: [] };

/** The interpreter, as its parts and the models of libraries see it. */
export interface Machine {
  heap: Heap;
  window: Obj;
  /** Every function that the code has made. */
  closures: Obj[];
  /** Counts work, and throws when there has been too much. */
  spend(steps: number): void;
  evaluate(node: Node, frame: Frame): Value;
  execute(node: Node, frame: Frame): Flow;
  get(holder: Value, key: Value): Value;
  set(holder: Value, key: Value, value: Value, origin?: Origin): void;
  call(callee: Value, self: Value, args: Value[]): Value;
  construct(callee: Value, args: Value[]): Value;
  /** Where the member of each name was written that a loop last came to, for the copy that it may make. */
  visited: Map<string, Origin | undefined>;
}

/** The model of a built-in or library function. */
export type Model = (machine: Machine, args: Value[], self: Value) => Value;
export type Models = Record<string, Model>;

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
