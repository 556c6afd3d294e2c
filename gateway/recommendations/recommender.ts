import type { RecommendationReply, RecommendationRequest } from '../../src/protocol.ts';
import { cacheKey, canonical } from '../cache/key.ts';
import type { Cache, Lookup } from '../cache/model.ts';
import { reasonFor } from '../log.ts';
import type { Config, Log } from '../model.ts';
import type { ChooseTokens } from '../tokens/index.ts';
import { createContextFilter } from './context.ts';
import type { Latency } from './latency.ts';
import { skusIn } from './request.ts';
import { Upstream, type Question } from './upstream.ts';

const FAILED = JSON.stringify({ recommendations: [], failed: true } satisfies RecommendationReply);
/** Bounds the sockets and memory that a hanging upstream can tie up. */
const MAX_IN_FLIGHT = 2000;

/** Gives the JSON of the reply, at once where it is in memory. Never fails, and may be called again. */
export type Query = () => string | Promise<string>;

/** `headers` are from hooks. */
export type Recommender = (
  request: RecommendationRequest,
  headers: Record<string, string> | undefined,
) => Query;

export function createRecommender(
  config: Config['upstream'],
  {
    cache,
    chooseTokens,
    latency,
    log,
  }: { cache: Cache; chooseTokens: ChooseTokens; latency: Latency; log: Log },
): Recommender {
  const upstream = new Upstream(config, latency);
  const filterContext = createContextFilter(config.contextFields, log);
  const flights = new Map<string, Promise<string>>();

  async function fill(key: string, stamp: string, question: Question, mentioned: string[]): Promise<string> {
    try {
      const reply = await upstream.ask(question);
      const body = JSON.stringify(reply);
      const recommended = reply.recommendations.map((entry) =>
        typeof entry === 'string' ? entry : entry.sku,
      );
      await cache.write(key, { body, skus: [...mentioned, ...recommended], stamp });
      return body;
    } catch (error) {
      log('error', 'upstream-failed', { context: question.tokens?.name, reason: reasonFor(error) });
      return FAILED;
    }
  }

  return ({ context: claimed, limit }, headers) => {
    const context = filterContext(claimed, headers?.['x-customer-id']);
    const tokens = chooseTokens(claimed.store);
    const body = `{"context":${canonical(context)},"limit":${limit}}`;
    const key = cacheKey(body, tokens?.name, headers);

    const answer = (found: Lookup): string | Promise<string> => {
      if ('body' in found) return found.body;
      // With the stamp, a request that comes after a flush does not share a call from before it.
      const id = `${found.stamp}\n${key}`;
      let flight = flights.get(id);
      if (flight) return flight;
      if (flights.size >= MAX_IN_FLIGHT) {
        log('error', 'upstream-failed', { context: tokens?.name, reason: 'too many calls are waiting' });
        return FAILED;
      }
      flight = fill(key, found.stamp, { body, headers, tokens }, skusIn(context)).finally(() =>
        flights.delete(id),
      );
      flights.set(id, flight);
      return flight;
    };
    return () => {
      const found = cache.read(key);
      return found instanceof Promise ? found.then(answer) : answer(found);
    };
  };
}
