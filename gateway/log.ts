import type { Log } from './model.ts';

/** An error whose message was written here, and so is known to hold no secret. */
export class Failure extends Error {
  override name = 'Failure';
  /** The HTTP status that caused it. */
  readonly status: number | undefined;
  /** How long the server asked to be left alone. */
  readonly retryAfterMs: number | undefined;

  constructor(message: string, status?: number, retryAfterMs?: number) {
    super(message);
    this.status = status;
    this.retryAfterMs = retryAfterMs;
  }
}

/** One line of JSON for each call, on standard output. */
export const jsonLog: Log = (level, event, fields) => {
  console.log(JSON.stringify({ time: new Date().toISOString(), level, event, ...fields }));
};

/** What may be logged of an error. Others' messages can quote a header, an address or a reply. */
export function reasonFor(error: unknown): string {
  if (error instanceof Failure) return error.message;
  if (!(error instanceof Error)) return 'unknown error';
  const code = [error.cause, error]
    .map((each) => (each as { code?: unknown } | null | undefined)?.code)
    .find((each) => typeof each === 'string');
  return code ?? error.name;
}
