import { withDeadline } from '../deadline.ts';
import { readLimited, type Bytes } from '../http/read-limited.ts';
import { Failure } from '../log.ts';

/** Adobe waits 10 seconds for an answer, which may need keys, then SKUs, then the flush. */
const TIMEOUT_MS = 3000;
const MAX_BYTES = 64 * 1024;

/** The body of a 200 reply from exactly this address. A redirect is a failure. */
export function download(url: string, headers: Record<string, string> = {}): Promise<Bytes> {
  return withDeadline(TIMEOUT_MS, async (signal) => {
    const reply = await fetch(url, { headers, redirect: 'manual', signal });
    const { status } = reply;
    const bytes = status === 200 ? await readLimited(reply, MAX_BYTES) : undefined;
    if (bytes) return bytes;
    reply.body?.cancel().catch(() => {});
    throw new Failure(
      status === 200 ? `the reply is over ${MAX_BYTES} bytes` : `it answered ${status}`,
      status,
    );
  });
}
