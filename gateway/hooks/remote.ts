import { isRecord, post } from '../http/post.ts';
import { Failure } from '../log.ts';
import type { HookInput } from './model.ts';

export function isRemote(composer: string): boolean {
  return /^https?:\/\//i.test(composer);
}

/** Secrets, state and the logger stay here. As in API Mesh, a `status` in the reply outranks the HTTP status. */
export async function callRemote(
  url: string,
  { context, document }: HookInput,
  signal: AbortSignal,
): Promise<unknown> {
  const { request, params, body, headers } = context;
  const { ok, status, json } = await post(url, {
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({
      context: { request: { method: request.method, url: request.url }, params, body, headers },
      document,
    }),
    signal,
    maxBytes: 65_536,
  });
  const result = isRecord(json) ? json : {};
  if (result.status !== undefined) return result;
  if (!ok) throw new Failure(`it answered ${status}`);
  return { ...result, status: 'SUCCESS' };
}
