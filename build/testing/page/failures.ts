import path from 'node:path';

const FRAMES = /\n +at .*/g;

/** Something that went wrong in a storefront's page. Its `cause` is what the page threw, if it did. */
export class StorefrontError extends Error {
  override name = 'StorefrontError';
}

interface Waiter {
  reject(error: Error): void;
  /** Whether a failure stops this very call. Absent for a call that waits for the whole page. */
  isStoppedBy: ((error: Error) => boolean) | undefined;
}

/** What has gone wrong in a page. The page cannot swallow these: each reaches the test, once. */
export class Failures {
  #unreported: Error[] = [];
  #isClosed = false;
  readonly #known = new WeakMap<object, Error>();
  readonly #waiting = new Set<Waiter>();

  /** `cause` is what was thrown. It counts once, however far it then travels. */
  add(message: string, cause?: unknown): Error {
    const known = this.#known.get(cause as object);
    if (known) return known;
    const error = cause === undefined ? new StorefrontError(message) : wrap(message, cause);
    for (const each of [error, cause]) this.explain(each, error);
    if (this.#isClosed) return error;

    // Which of several loads it stops can be told only once our caller has marked the module as broken.
    if (this.#waiting.size > 1) queueMicrotask(() => this.#report(error, this.#stoppedBy(error)));
    else this.#report(error, [...this.#waiting]);
    return error;
  }

  /** Says that `thrown` is only an echo of a failure. */
  explain(thrown: unknown, failure: Error): void {
    if (Object(thrown) === thrown) this.#known.set(thrown as object, failure);
  }

  /** Does some work, but rejects as soon as the page fails. */
  guard<Value>(work: () => Promise<Value>, isStoppedBy?: Waiter['isStoppedBy']): Promise<Value> {
    const call = new Error();
    const done = new Promise<Value>((resolve, reject) => {
      this.throwUnreported();
      if (this.#isClosed) throw new StorefrontError('The storefront is closed.');
      const waiter: Waiter = { reject, isStoppedBy };
      this.#waiting.add(waiter);
      void work()
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(waiter));
    });
    return done.catch((error: unknown) => {
      // The page fails in a turn of its own, whose stack does not show which line of the test was waiting.
      if (error instanceof StorefrontError) error.stack += callersOf(call);
      throw error;
    });
  }

  throwUnreported(): void {
    const errors = [...new Map(this.#unreported.map((error) => [error.message, error])).values()];
    this.#unreported = [];
    if (errors.length === 1) throw errors[0];
    if (errors.length) throw new AggregateError(errors, errors.map(({ message }) => message).join('\n'));
  }

  close(): void {
    this.#isClosed = true;
    for (const { reject } of this.#waiting)
      reject(new StorefrontError('The storefront was closed meanwhile.'));
    this.#waiting.clear();
  }

  /** A failure that belongs to no load in particular, such as an uncaught error, stops them all. */
  #stoppedBy(error: Error): Waiter[] {
    const all = [...this.#waiting];
    const own = all.filter(({ isStoppedBy }) => isStoppedBy?.(error));
    return own.length ? all.filter((waiter) => own.includes(waiter) || !waiter.isStoppedBy) : all;
  }

  #report(error: Error, waiters: Waiter[]): void {
    if (!waiters.length) this.#unreported.push(error);
    for (const waiter of waiters) {
      this.#waiting.delete(waiter);
      waiter.reject(error);
    }
  }
}

function callersOf({ stack }: Error): string {
  const own = path.dirname(import.meta.dirname);
  return (stack?.match(FRAMES) ?? []).filter((frame) => !frame.includes(own)).join('');
}

/** The frames are the cause's, so that a reporter points at the line that threw. */
function wrap(message: string, cause: unknown): Error {
  const { stack, name, message: text } = Object(cause) as Partial<Error>;
  const said = typeof text === 'string' ? `${name ?? 'Error'}: ${text}` : String(cause);
  // V8 puts the place of a syntax error above the message.
  const place = name === 'SyntaxError' ? stack?.match(/^(.+:\d+)\n/)?.[1] : undefined;
  const error = new StorefrontError(`${message}: ${said}${place ? ` (${place})` : ''}`, { cause });
  const frames = stack?.match(FRAMES)?.join('');
  if (frames) error.stack = `${error.name}: ${error.message}${frames}`;
  return error;
}
