import type { IncomingMessage } from 'node:http';
import path from 'node:path';
import type { Cache } from '../cache/model.ts';
import { ConfigError } from '../config/error.ts';
import { checkConfig } from '../config/index.ts';
import { CredentialsError, openCredentials } from '../credentials/index.ts';
import { createGateway, type Gateway, type GatewayOptions } from '../gateway.ts';
import { isRemote } from '../hooks/remote.ts';
import { jsonLog } from '../log.ts';
import type { Config, Credentials, Env, Log } from '../model.ts';
import { loadFunction } from './load-function.ts';

export interface NodeOptions extends GatewayOptions {
  /** The folder that the configuration's paths start from. By default, the working one. */
  root?: string | undefined;
}

/** `createGateway`, which also loads the modules, the credentials file and the Redis client that are configured. */
export async function openGateway(configuration: unknown, options: NodeOptions = {}): Promise<Gateway> {
  const { root = '.', env = process.env, log = jsonLog } = options;
  const config = checkConfig(configuration, env);

  const composers = { ...options.composers };
  for (const [index, { composer }] of config.hooks.beforeAll.entries()) {
    if (isRemote(composer) || Object.hasOwn(composers, composer)) continue;
    composers[composer] = await loadFunction(composer, root, `hooks.beforeAll.${index}.composer`);
  }
  const logins = { ...options.logins };
  for (const [name, reference] of Object.entries(config.logins)) {
    logins[name] ??= await loadFunction(reference, root, `logins.${name}`);
  }
  const credentials = options.credentials ?? (await findCredentials(config, root, env, log));
  const cache = options.cache ?? (await findRedis(config, env, log));

  try {
    const peerAddress = options.peerAddress ?? socketAddress;
    return await createGateway(configuration, {
      env,
      log,
      composers,
      logins,
      credentials,
      cache,
      peerAddress,
    });
  } catch (error) {
    if (!options.cache) await cache?.close();
    throw error;
  }
}

function socketAddress(_: Request, bindings: unknown): string | undefined {
  return (bindings as { incoming?: IncomingMessage } | undefined)?.incoming?.socket.remoteAddress;
}

async function findCredentials(
  config: Config,
  root: string,
  env: Env,
  log: Log,
): Promise<Credentials | undefined> {
  const configured = config.credentials.file;
  const file = configured ? path.resolve(root, configured) : env.MAGEMIX_CREDENTIALS_FILE;
  if (!file) return undefined;
  try {
    return await openCredentials(file, env.MAGEMIX_CREDENTIALS_KEY, log);
  } catch (error) {
    if (!(error instanceof CredentialsError)) throw error;
    throw new ConfigError(
      `${configured ? 'credentials.file' : 'MAGEMIX_CREDENTIALS_FILE'}: ${error.message}`,
    );
  }
}

async function findRedis({ cache }: Config, env: Env, log: Log): Promise<Cache | undefined> {
  if (!cache.redisUrl) return undefined;
  const { RedisCache } = await import('./redis-cache.ts');
  return RedisCache.open(cache, env.MAGEMIX_REDIS_PASSWORD?.trim(), log);
}
