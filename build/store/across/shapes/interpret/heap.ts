import { joinHeld } from './join.ts';
import { tick, type Cell } from './values.ts';

type Held = Map<Cell, Cell['value']>;

/** Writes to cells, kept so that both sides of an unknown condition can start from the same state. */
export class Heap {
  #branch: { since: number; before: Held } | undefined;

  get isUncertain(): boolean {
    return Boolean(this.#branch);
  }

  write(cell: Cell, value: Cell['value']): void {
    const branch = this.#branch;
    if (branch && cell.born < branch.since && !branch.before.has(cell)) branch.before.set(cell, cell.value);
    cell.value = value;
  }

  /** Runs both, and leaves each cell with what holds whichever of them a page would run. */
  either<Result>(first: () => Result, second: () => Result): [Result, Result] {
    const [a, afterA] = this.#attempt(first);
    const [b, afterB] = this.#attempt(second);
    for (const cell of new Set([...afterA.keys(), ...afterB.keys()])) {
      const held = (after: Held): Cell['value'] => (after.has(cell) ? after.get(cell) : cell.value);
      this.write(cell, joinHeld(held(afterA), held(afterB)));
    }
    return [a, b];
  }

  maybe<Result>(run: () => Result): Result {
    return this.either<Result | undefined>(run, () => undefined)[0] as Result;
  }

  /** For a dependency: it has run before the branch that first reads it. */
  certainly<Result>(run: () => Result): Result {
    const outer = this.#branch;
    this.#branch = undefined;
    try {
      return run();
    } finally {
      this.#branch = outer;
    }
  }

  #attempt<Result>(run: () => Result): [Result, Held] {
    const outer = this.#branch;
    const before: Held = new Map();
    this.#branch = { since: tick(), before };
    try {
      const result = run();
      const after: Held = new Map();
      for (const [cell, value] of before) {
        after.set(cell, cell.value);
        cell.value = value;
      }
      return [result, after];
    } catch (error) {
      // The branch was given up part way, and may not have been taken at all.
      this.#branch = outer;
      for (const [cell, value] of before) {
        const reached = cell.value;
        cell.value = value;
        this.write(cell, joinHeld(value, reached));
      }
      throw error;
    } finally {
      this.#branch = outer;
    }
  }
}
