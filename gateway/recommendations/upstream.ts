import type { RecommendationReply } from '../../src/protocol.ts';
import { Backoff } from '../backoff.ts';
import { withDeadline } from '../deadline.ts';
import { isRecord, post, type Answer } from '../http/post.ts';
import { Failure } from '../log.ts';
import type { Config } from '../model.ts';
import { PROMPT_RENEWALS, type Token, type TokenSource } from '../tokens/source.ts';
import type { Latency } from './latency.ts';

const FIRST_PAUSE_MS = 1000;
const TOLERATED_FAILURES = 9;
/** Not 500 or the other 4xx: one shopper's odd request can cause those, and must not stop everyone's. */
const UNAVAILABLE = new Set([429, 502, 503, 504]);

export interface Question {
  body: string;
  /** From hooks. */
  headers: Record<string, string> | undefined;
  tokens: TokenSource | undefined;
}

/** The recommendation service. */
export class Upstream {
  readonly #config: Config['upstream'];
  readonly #latency: Latency;
  /** One for each set of credentials, as each may have its own quota. */
  readonly #backoffs = new Map<TokenSource | undefined, Backoff>();

  constructor(config: Config['upstream'], latency: Latency) {
    this.#latency = latency;
    this.#config = config;
  }

  /** One time limit covers the token, the call and any retries. */
  ask(question: Question): Promise<RecommendationReply> {
    const { tokens } = question;
    const backoff = this.#backoffs.get(tokens) ?? new Backoff(FIRST_PAUSE_MS);
    this.#backoffs.set(tokens, backoff);
    if (backoff.paused) return Promise.reject(backoff.paused);

    return withDeadline(this.#config.timeoutMs, async (signal) => {
      let token = await tokens?.get();
      for (let retries = 0; ; retries++) {
        // A slow login is not the upstream's failure.
        signal.throwIfAborted();
        const { ok, status, retryAfterMs, json } = await this.#call(question, token, signal).catch(
          (error) => {
            // A reply that is too large has a status, and shows that the server is there.
            if (!(error instanceof Failure && error.status)) backoff.fail(error, TOLERATED_FAILURES);
            throw error;
          },
        );
        if (ok) {
          backoff.reset();
          return readReply(json);
        }

        const error = new Failure(`it answered ${status}`, status, retryAfterMs);
        if (UNAVAILABLE.has(status)) backoff.fail(error, TOLERATED_FAILURES);
        if (status !== 401 || !tokens || !token) throw error;
        tokens.refuse(token, error);
        const next = retries < PROMPT_RENEWALS ? await tokens.get() : token;
        if (next === token) throw error;
        token = next;
      }
    });
  }

  #call({ body, headers }: Question, token: Token | undefined, signal: AbortSignal): Promise<Answer> {
    const { url, maxBytes } = this.#config;
    return this.#latency.measure(() =>
      post(url, {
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
      }),
    );
  }
}

function readReply(json: unknown): RecommendationReply {
  const { recommendations: list, failed } = isRecord(json) ? json : {};
  if (!Array.isArray(list)) throw new Failure('the reply is not JSON with a "recommendations" list');
  if (failed && !list.length) throw new Failure('the reply is marked as failed');
  const recommendations = list.filter((entry) => typeof (isRecord(entry) ? entry.sku : entry) === 'string');
  if (list.length && !recommendations.length) throw new Failure('no entry of the reply has a SKU');
  return { recommendations };
}
