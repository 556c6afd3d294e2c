import type { RecommendationReply } from '../../src/protocol.ts';
import { withDeadline } from '../deadline.ts';
import { isRecord, post } from '../http/post.ts';
import { Failure } from '../log.ts';
import type { Config } from '../model.ts';
import type { TokenSource } from '../tokens/source.ts';

const MAX_RETRIES = 2;

export interface Question {
  body: string;
  /** From hooks. */
  headers: Record<string, string> | undefined;
  tokens: TokenSource | undefined;
}

/** One time limit covers the token, the call and any retries. */
export function askUpstream(
  { url, timeoutMs, maxBytes }: Config['upstream'],
  { body, headers, tokens }: Question,
): Promise<RecommendationReply> {
  return withDeadline(timeoutMs, async (signal) => {
    for (let retries = 0; ; retries++) {
      const token = await tokens?.get();
      const { ok, status, json } = await post(url, {
        headers: {
          accept: 'application/json',
          ...headers,
          'content-type': 'application/json',
          ...(token && { authorization: `Bearer ${token.value}` }),
          ...(token?.clientId && { 'x-api-key': token.clientId }),
        },
        body,
        signal,
        maxBytes,
      });
      if (ok) return readReply(json);
      if (status !== 401 || !token || retries === MAX_RETRIES) throw new Failure(`it answered ${status}`);
      tokens?.discard(token);
    }
  });
}

function readReply(json: unknown): RecommendationReply {
  const list = isRecord(json) ? json.recommendations : undefined;
  if (!Array.isArray(list)) throw new Failure('the reply is not JSON with a "recommendations" list');
  const recommendations = list.filter((entry) => typeof (isRecord(entry) ? entry.sku : entry) === 'string');
  if (list.length && !recommendations.length) throw new Failure('no entry of the reply has a SKU');
  return { recommendations };
}
