import { isRecord } from '../http/post.ts';
import { Failure } from '../log.ts';

/** They describe the gateway's own connection and body. */
const RESERVED =
  /^(?:host|connection|keep-alive|te|trailer|upgrade|expect|transfer-encoding|content-(?:type|length|encoding))$/;

export type Verdict = { headers: Record<string, string> } | { refusal: string };

export const REFUSED = 'The request was refused.';

/** Throws for anything outside the contract, so that a broken hook lets nobody in. */
export function readResult(result: unknown): Verdict {
  const { status, message, data } = isRecord(result) ? result : {};
  const verdict = typeof status === 'string' && status.toUpperCase();
  if (verdict === 'ERROR') return { refusal: typeof message === 'string' && message ? message : REFUSED };
  if (verdict !== 'SUCCESS') throw new Failure('its status is neither SUCCESS nor ERROR');

  const given = (isRecord(data) ? data.headers : undefined) ?? {};
  if (!isRecord(given)) throw new Failure('data.headers is not an object');
  const headers = new Headers();
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || value === null || RESERVED.test(name.toLowerCase())) continue;
    if (typeof value === 'object') throw new Failure('a header is not a string');
    try {
      headers.set(name, String(value));
    } catch {
      throw new Failure('a header is not valid in HTTP');
    }
  }
  return { headers: Object.fromEntries(headers) };
}
