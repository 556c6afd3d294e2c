import { Hono } from 'hono';
import { boundLog } from './bound-log.ts';
import { MemoryCache } from './cache/memory.ts';
import type { Cache } from './cache/model.ts';
import { checkSecrets } from './config/check-secrets.ts';
import { ConfigError } from './config/error.ts';
import { checkConfig } from './config/index.ts';
import { eventsRoute } from './events/index.ts';
import { Hooks } from './hooks/index.ts';
import type { Composer } from './hooks/model.ts';
import { jsonLog, reasonFor } from './log.ts';
import type { Credentials, Env, Log, ReadSecret } from './model.ts';
import { Latency } from './recommendations/latency.ts';
import { createRecommender } from './recommendations/recommender.ts';
import { recommendationsRoute, type PeerAddress } from './recommendations/route.ts';
import { Secrets } from './secrets.ts';
import { createTokens } from './tokens/index.ts';
import type { Login } from './tokens/login.ts';

export interface GatewayOptions {
  /** Where secrets are looked up. */
  env?: Env | undefined;
  credentials?: Credentials | undefined;
  /** In place of this instance's memory. */
  cache?: Cache | undefined;
  /** Local hooks, each under the text of its `composer`. */
  composers?: Record<string, Composer> | undefined;
  /** Login methods, each under the name that a context's `method` gives. */
  logins?: Record<string, Login> | undefined;
  /** For the rate limit. */
  peerAddress?: PeerAddress | undefined;
  log?: Log | undefined;
}

export interface Gateway {
  fetch: (request: Request, env?: unknown, executionContext?: unknown) => Response | Promise<Response>;
  /** Resolves when no non-blocking hook is running. */
  settled(): Promise<void>;
  close(): Promise<void>;
}

/**
 * The gateway, for any Fetch runtime. Rejects with a `ConfigError` if it could not work as configured.
 *
 * @example
 * const gateway = await createGateway({ upstream: { url } }, { env });
 * export default { fetch: gateway.fetch };
 */
export async function createGateway(configuration: unknown, options: GatewayOptions = {}): Promise<Gateway> {
  const { env = {}, composers = {}, logins = {}, peerAddress } = options;
  const log = boundLog(options.log ?? jsonLog);
  const config = checkConfig(configuration, env);
  for (const [key, isUnmet] of [
    ['cache.redisUrl', config.cache.redisUrl && !options.cache],
    ['credentials.file', config.credentials.file && !options.credentials],
    ['logins', Object.keys(config.logins).some((name) => !logins[name])],
  ] as const) {
    if (isUnmet) throw new ConfigError(`${key} needs Node. Use openGateway, from "magemix/gateway/node".`);
  }

  const secrets = new Secrets(env, options.credentials);
  const chooseTokens = createTokens(config.contexts, { logins, secrets, log });
  await checkSecrets(config, secrets);
  const cache = options.cache ?? new MemoryCache(config.cache);
  const { beforeAll } = config.hooks;
  const hooks = beforeAll.length ? new Hooks(beforeAll, { composers, env, log }) : undefined;
  const latency = new Latency(log);
  const recommend = createRecommender(config.upstream, { cache, chooseTokens, latency, log });

  const app = new Hono({ strict: false });
  app.all('/recommendations', recommendationsRoute(config, { recommend, hooks, peerAddress, log }));
  // Always 200: with Redis down the gateway still answers, and must not be taken out of service.
  app.get('/health', (c) =>
    c.json({ status: 'ok', cache: cache.state() }, 200, { 'cache-control': 'no-store' }),
  );
  if (config.events) {
    const readSecret: ReadSecret = async (source) => (await secrets.read(source)).secret;
    app.route('/events', eventsRoute({ config: config.events, cache, readSecret, log }));
  }
  app.notFound((c) => c.json({ error: 'Not found. The widget posts to /recommendations.' }, 404));
  app.onError((error, c) => {
    log('error', 'request-failed', { reason: reasonFor(error) });
    return c.json({ error: 'The gateway failed.' }, 500);
  });
  if (!config.cors.origins) {
    log('warn', 'cors-open', { fix: "Any site's pages may call this gateway. List yours in cors.origins." });
  }

  return {
    fetch: app.fetch as Gateway['fetch'],
    settled: async () => hooks?.settled(),
    async close() {
      await hooks?.settled();
      latency.report();
      await cache.close();
    },
  };
}
