import { readBytes, type Bytes } from './bytes.ts';

/** Adobe waits 10 seconds for an answer, which may need keys, then SKUs, then the flush. */
const TIMEOUT_MS = 3000;
const MAX_BYTES = 64 * 1024;

export class StatusError extends Error {
  readonly status: number;

  constructor(status: number) {
    super(`The server answered ${status}.`);
    this.status = status;
  }
}

/** The body of a 200 reply from exactly this address. A redirect is a failure. */
export async function download(url: string, headers: Record<string, string> = {}): Promise<Bytes> {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(new Error(`No answer in ${TIMEOUT_MS} ms.`)), TIMEOUT_MS);
  try {
    const reply = await fetch(url, { headers, redirect: 'manual', signal: abort.signal });
    if (reply.status !== 200) throw new StatusError(reply.status);
    const bytes = await readBytes(reply, MAX_BYTES);
    if (!bytes) throw new Error('The reply is too large.');
    return bytes;
  } finally {
    clearTimeout(timer);
    // Frees the connection of a body that was not read.
    abort.abort();
  }
}

/** Fetch's own message is only "fetch failed". */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.cause instanceof Error ? `${error.message}: ${error.cause.message}` : error.message;
}
