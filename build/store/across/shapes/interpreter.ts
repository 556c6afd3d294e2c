import type { Node } from '../../../js/walk.ts';
import { Budget, LimitError } from './interpret/budget.ts';
import { initialise } from './interpret/classes.ts';
import { evaluate } from './interpret/expressions.ts';
import { runClosure } from './interpret/functions.ts';
import { Heap } from './interpret/heap.ts';
import type { Flow, Frame, Machine } from './interpret/machine.ts';
import {
  escape,
  findCell,
  mayHaveMore,
  peek,
  setPrototype,
  unfollowed,
  valueOf,
} from './interpret/objects.ts';
import { execute } from './interpret/statements.ts';
import {
  ABSENT,
  isCallable,
  isPrimitive,
  Obj,
  PLATFORM,
  Unknown,
  UNKNOWN,
  type Closure,
  type Origin,
  type Value,
} from './interpret/values.ts';
import { builtInMember } from './library/prototypes.ts';
import { makeWindow } from './library/window.ts';
import type { Source } from './sources.ts';

/** For a call into another file. Extending a component takes a few thousand. */
const CALL_STEPS = 25_000;
const DEEPEST_CALL = 100;

/** Follows what a script does as it loads. Nothing of the script is ever run by the JavaScript engine. */
export class Interpreter implements Machine {
  readonly heap = new Heap();
  readonly budget = new Budget();
  readonly closures: Obj[] = [];
  readonly visited = new Map<string, Origin | undefined>();
  readonly window = makeWindow(this);
  readonly #calls: Closure[] = [];
  /** The file of the code that is running. */
  #source: Source | undefined;

  spend(steps: number): void {
    this.budget.spend(steps);
  }

  evaluate(node: Node, frame: Frame): Value {
    this.spend(1);
    const value = evaluate(this, node, frame);
    this.#source = frame.source;
    return value;
  }

  execute(node: Node, frame: Frame): Flow {
    this.spend(1);
    return execute(this, node, frame);
  }

  get(holder: Value, key: Value): Value {
    if (holder instanceof Unknown) return holder.isHarmless ? PLATFORM : UNKNOWN;
    if (!isPrimitive(key) || holder === undefined || holder === null) return UNKNOWN;
    const name = String(key);
    if (!(holder instanceof Obj)) return builtInMember(this, holder, name);

    const intercepted = holder.intercept ? holder.intercept(name) : ABSENT;
    if (intercepted !== ABSENT) return intercepted;
    const cell = findCell(holder, name);
    if (cell) return valueOf(cell);
    return builtInMember(this, holder, name) ?? (mayHaveMore(holder) ? UNKNOWN : undefined);
  }

  set(holder: Value, key: Value, value: Value, origin?: Origin): void {
    if (!(holder instanceof Obj)) return;
    if (!isPrimitive(key)) return escape(holder, 0);
    const name = String(key);
    if (name === '__proto__') return setPrototype(holder, value);
    if (holder.role === 'placeholder') holder.role = undefined;

    let cell = holder.cells.get(name);
    if (!cell) {
      cell = { value: ABSENT, born: holder.born, isHidden: name === 'prototype' && isCallable(holder) };
      holder.cells.set(name, cell);
    }
    if (isCallable(cell.value)) (holder.former ??= []).push(cell.value);
    this.heap.write(cell, value);
    cell.origin = origin;

    const length = holder.role === 'array' ? peek(holder, 'length') : undefined;
    if (typeof length === 'number' && Number(name) >= length) this.set(holder, 'length', Number(name) + 1);
  }

  call(callee: Value, self: Value, args: Value[]): Value {
    this.spend(1 + args.length);
    if (
      callee instanceof Unknown ? callee.isHarmless : callee instanceof Obj && callee.role === 'placeholder'
    ) {
      return PLATFORM;
    }
    if (!isCallable(callee)) {
      escape(self, 0);
      return unfollowed(args);
    }
    if (callee.native) return callee.native(self, args);

    const closure = callee.closure!;
    // Recursion under an unknown condition would never reach its end.
    if (this.heap.isUncertain && this.#calls.filter((each) => each === closure).length > 1) {
      return unfollowed([self, ...args]);
    }
    if (this.#calls.length > DEEPEST_CALL) throw new LimitError('The script recurses without end.');
    const isForeign = closure.source !== this.#source;
    const run = (): Value => runClosure(this, closure, self, args);
    this.#calls.push(closure);
    try {
      // A module that starts a whole component as it loads still has an export of its own to find.
      return isForeign ? this.budget.within(CALL_STEPS, run, () => unfollowed([self, ...args])) : run();
    } finally {
      this.#calls.pop();
    }
  }

  construct(callee: Value, args: Value[]): Value {
    if (!isCallable(callee) || (callee.native && !callee.cells.has('prototype')) || callee.role) {
      return this.call(callee, UNKNOWN, args) ?? UNKNOWN;
    }
    const made = new Obj();
    setPrototype(made, this.get(callee, 'prototype'));
    const result = initialise(this, callee, made, args);
    return isPrimitive(result) || (result instanceof Unknown && result.type) ? made : result;
  }
}
