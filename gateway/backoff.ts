import { Failure, reasonFor } from './log.ts';

const LONGEST_PAUSE_MS = 30_000;
/** A server's own wish may be longer, but a mistaken one must not end service for days. */
const LONGEST_RETRY_AFTER_MS = 15 * 60_000;

/** Says when a failing server must be left alone. Each pause is twice as long as the one before. */
export class Backoff {
  readonly #firstPauseMs: number;
  #failures = 0;
  #pauses = 0;
  #pause: { until: number; error: Failure } | undefined;

  constructor(firstPauseMs: number) {
    this.#firstPauseMs = firstPauseMs;
  }

  /** During a pause, the error to give in place of a call. */
  get paused(): Failure | undefined {
    return this.#pause && Date.now() < this.#pause.until ? this.#pause.error : undefined;
  }

  /** The first `tolerated` failures start no pause, unless the server asked for one. */
  fail(error: unknown, tolerated: number = 0): void {
    const asked = Math.min((error instanceof Failure && error.retryAfterMs) || 0, LONGEST_RETRY_AFTER_MS);
    // Calls that were already under way fail during the pause, and are not news.
    const isDue = !this.paused && ++this.#failures > tolerated;
    const own = isDue ? Math.min(this.#firstPauseMs * 2 ** this.#pauses++, LONGEST_PAUSE_MS) : 0;
    const until = Date.now() + Math.max(own, asked);
    if (until <= (this.#pause?.until ?? 0)) return;
    this.#pause = { until, error: new Failure(`paused, because ${reasonFor(error)}`) };
  }

  /** A pause that has begun still runs to its end. */
  reset(): void {
    this.#failures = this.#pauses = 0;
  }
}
