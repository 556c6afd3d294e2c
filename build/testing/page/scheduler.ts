import timers from 'node:timers';
import type { Failures } from './failures.ts';

// Taken now, since a test may fake them later and files must still load.
const { setImmediate, clearImmediate, setTimeout, clearTimeout } = timers;

/** A delay of up to this many milliseconds only means "not now". */
const DEFERRAL = 4;
const SHORT_TIMER = 100;
/** How many milliseconds of timers that start further timers `idle` sits through. Polling never ends. */
const PATIENCE = 1000;
/** How many deferrals in a row a task of `last` waits for. */
const LONGEST_CHAIN = 10;

interface Timer {
  /** Infinity for one that `idle` never waits for. */
  delay: number;
  cancel(): void;
}

/** Everything that a page has yet to do, so that a test can wait for it or call it off. */
export class Scheduler {
  readonly #failures: Failures;
  readonly #timers = new Map<number, Timer>();
  #tasks: (() => void)[] = [];
  #lastTasks: (() => void)[] = [];
  #runningLast: Promise<void> | undefined;
  #turn: NodeJS.Immediate | undefined;
  #waiting: (() => void)[] = [];
  #lastId = 0;
  #isClosed = false;

  constructor(failures: Failures) {
    this.#failures = failures;
  }

  /** Runs a task in the next turn of the event loop. */
  soon(task: () => void): void {
    if (this.#isClosed) return;
    this.#tasks.push(task);
    this.#turn ??= setImmediate(() => {
      this.#turn = undefined;
      for (const each of this.#tasks.splice(0)) this.#run(each);
      this.#wake();
    });
  }

  /** Runs a task once the page has no other, and no deferral either. */
  last(task: () => void): void {
    this.#lastTasks.push(task);
    this.#runningLast ??= this.#runLast();
  }

  startTimer(callback: () => void, delay: number, repeats = false): number {
    const id = ++this.#lastId;
    if (this.#isClosed) return id;
    const fire = (): void => {
      if (!repeats) this.#timers.delete(id);
      this.#run(callback);
      this.#wake();
    };

    // Node's globals, so that a test's fake timers drive the page's. Deferrals stay real, or nothing would start.
    const clock = repeats || delay > DEFERRAL ? globalThis : timers;
    const [start, stop] = repeats
      ? [clock.setInterval, clock.clearInterval]
      : clock === timers
        ? [setTimeout, clearTimeout]
        : [clock.setTimeout, clock.clearTimeout];
    const handle = start(fire, delay);
    this.#timers.set(id, {
      delay: repeats || 'clock' in start ? Infinity : delay,
      cancel: () => stop(handle),
    });
    return id;
  }

  stopTimer(id: number): void {
    this.#timers.get(id)?.cancel();
    if (this.#timers.delete(id)) this.#wake();
  }

  /** Keeps `idle` waiting until the function is called, or for `limit` ms if that comes first. */
  hold(limit: number = SHORT_TIMER): () => void {
    const id = ++this.#lastId;
    if (this.#isClosed) return () => {};
    const handle = setTimeout(() => this.stopTimer(id), limit);
    this.#timers.set(id, { delay: 0, cancel: () => clearTimeout(handle) });
    return () => this.stopTimer(id);
  }

  /** Waits until no task is left. */
  async drain(): Promise<void> {
    do {
      await this.#runningLast;
      await this.#drainSoon();
    } while (this.#runningLast);
  }

  /** Waits for tasks and short timers, and for those that they start. It counts no real time, so load cannot hurry it. */
  async idle(longest: number = SHORT_TIMER, isDone: () => boolean = () => false): Promise<void> {
    for (let spent = 0; ;) {
      await this.drain();
      const due = this.#timersUpTo(longest);
      if (!due.length || spent > PATIENCE + longest || isDone()) return;
      spent += Math.max(DEFERRAL, ...due.map(([, { delay }]) => delay));
      await this.#waitFor(due, isDone);
    }
  }

  close(): void {
    this.#isClosed = true;
    clearImmediate(this.#turn);
    this.#tasks = [];
    for (const timer of this.#timers.values()) timer.cancel();
    this.#timers.clear();
    this.#wake();
  }

  async #drainSoon(): Promise<void> {
    do {
      await new Promise((resolve) => setImmediate(resolve));
    } while (this.#tasks.length);
  }

  async #runLast(): Promise<void> {
    while (this.#lastTasks.length) {
      await this.#drainSoon();
      for (let round = 0; round < LONGEST_CHAIN && this.#timersUpTo(DEFERRAL).length; round++) {
        await this.#waitFor(this.#timersUpTo(DEFERRAL));
        await this.#drainSoon();
      }
      this.#run(this.#lastTasks.shift()!);
    }
    this.#runningLast = undefined;
  }

  #timersUpTo(longest: number): [number, Timer][] {
    return [...this.#timers].filter(([, { delay }]) => delay <= longest && delay < Infinity);
  }

  async #waitFor(due: [number, Timer][], isDone?: () => boolean): Promise<void> {
    while (due.some(([id]) => this.#timers.has(id)) && !isDone?.()) {
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
  }

  #run(task: () => void): void {
    try {
      if (!this.#isClosed) task();
    } catch (error) {
      this.#failures.add('The page threw', error);
    }
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
