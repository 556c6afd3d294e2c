/** Something that went wrong in a storefront's page. Its `cause` is what the page threw, if it did. */
export class StorefrontError extends Error {
  override name = 'StorefrontError';
}

/** What has gone wrong in a page. The page cannot swallow these: each reaches the test, once. */
export class Failures {
  #unreported: Error[] = [];
  #isClosed = false;
  readonly #known = new WeakMap<object, Error>();
  readonly #waiting = new Set<(error: Error) => void>();

  /** `cause` is what was thrown. It counts once, however far it then travels. */
  add(message: string, cause?: unknown): Error {
    const known = this.#known.get(cause as object);
    if (known) return known;
    const error = cause === undefined ? new StorefrontError(message) : wrap(message, cause);
    for (const each of [error, cause]) this.explain(each, error);
    if (this.#isClosed) return error;

    if (!this.#waiting.size) this.#unreported.push(error);
    for (const reject of this.#waiting) reject(error);
    this.#waiting.clear();
    return error;
  }

  /** Says that `thrown` is only an echo of a failure. */
  explain(thrown: unknown, failure: Error): void {
    if (Object(thrown) === thrown) this.#known.set(thrown as object, failure);
  }

  /** Does some work, but rejects as soon as the page fails. */
  guard<Value>(work: () => Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.throwUnreported();
      if (this.#isClosed) throw new StorefrontError('The storefront is closed.');
      this.#waiting.add(reject);
      void work()
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(reject));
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
    for (const reject of this.#waiting) reject(new StorefrontError('The storefront was closed meanwhile.'));
    this.#waiting.clear();
  }
}

/** The frames are the cause's, so that a reporter points at the line that threw. */
function wrap(message: string, cause: unknown): Error {
  const { stack, name, message: text } = Object(cause) as Partial<Error>;
  const said = typeof text === 'string' ? `${name ?? 'Error'}: ${text}` : String(cause);
  // V8 puts the place of a syntax error above the message.
  const place = name === 'SyntaxError' ? stack?.match(/^(.+:\d+)\n/)?.[1] : undefined;
  const error = new StorefrontError(`${message}: ${said}${place ? ` (${place})` : ''}`, { cause });
  const frames = stack?.match(/\n +at .*/g)?.join('');
  if (frames) error.stack = `${error.name}: ${error.message}${frames}`;
  return error;
}
