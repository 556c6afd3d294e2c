import type { Log } from '../model.ts';

const MINUTE = 60_000;

/** Sums up the upstream's calls in a line a minute. A call writes it, as some runtimes keep no timer between requests. */
export class Latency {
  readonly #log: Log;
  #times: number[] = [];
  #failed = 0;
  #due = 0;

  constructor(log: Log) {
    this.#log = log;
  }

  async measure<Result extends { ok: boolean }>(call: () => Promise<Result>): Promise<Result> {
    const started = performance.now();
    let result: Result | undefined;
    try {
      return (result = await call());
    } finally {
      this.#times.push(Math.round(performance.now() - started));
      if (!result?.ok) this.#failed++;
      if (Date.now() >= this.#due) this.report();
    }
  }

  /** Logs the calls since the last line, if there were any. */
  report(): void {
    const times = this.#times.sort((a, b) => a - b);
    if (!times.length) return;
    const at = (share: number): number | undefined => times[Math.ceil(share * times.length) - 1];
    this.#log('info', 'upstream-latency', {
      calls: times.length,
      failed: this.#failed,
      medianMs: at(0.5),
      p95Ms: at(0.95),
      maxMs: at(1),
    });
    this.#times = [];
    this.#failed = 0;
    this.#due = Date.now() + MINUTE;
  }
}
