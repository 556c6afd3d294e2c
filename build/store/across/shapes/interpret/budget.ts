import { isStackOverflow } from '../../../../shared/errors.ts';

/** For one module or mixin, with all that it loads. The whole of jQuery UI takes a tenth of it. */
const STEPS = 400_000;

/** The interpreter cannot follow a script any further. What that would have made is unknown. */
export class LimitError extends Error {
  override name = 'LimitError';
}

export function isLimit(error: unknown): boolean {
  return error instanceof LimitError || isStackOverflow(error);
}

/** Counts the interpreter's work, so that any script ends, and ends the same way on every machine. */
export class Budget {
  #spent = 0;
  #limit = STEPS;

  spend(steps: number): void {
    if ((this.#spent += steps) > this.#limit) throw new LimitError('The script does too much as it loads.');
  }

  renew(): void {
    this.#spent = 0;
  }

  /** Gives `run` at most `steps` of what is left. If they or the stack run out, `instead` gives the result. */
  within<Result>(steps: number, run: () => Result, instead: () => Result): Result {
    const outer = this.#limit;
    this.#limit = Math.min(outer, this.#spent + steps);
    try {
      return run();
    } catch (error) {
      if (!isLimit(error)) throw error;
      return instead();
    } finally {
      this.#limit = outer;
    }
  }

  /** For a dependency, which should not be charged to the call that happens to read it first. */
  apart<Result>(run: () => Result, instead: () => Result): Result {
    const [left, outer] = [this.#limit - this.#spent, this.#limit];
    this.#limit = STEPS;
    const result = this.within(STEPS / 2, run, instead);
    this.#limit = outer === STEPS ? outer : Math.min(STEPS, this.#spent + left);
    return result;
  }
}
