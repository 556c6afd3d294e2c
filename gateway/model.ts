// What the gateway's parts know of each other. Types only.

export type Env = Record<string, string | undefined>;

/** Where a secret is kept: an environment variable, or an entry of the credentials file. */
export type SecretSource = { env: string } | { credential: string };

/** Reads a secret afresh on each call, so that a change is picked up. Rejects if it is not there. */
export type ReadSecret = (source: SecretSource) => Promise<string>;

export interface Credential {
  secret: string;
  /** Outranks the configuration's, so that an id and its secret can change together. */
  clientId?: string | undefined;
}

export interface Credentials {
  /**
   * The current entry for a context; `ims` uses the one named "default". Called before every upstream request,
   * so it must be cheap. Rejects if the store cannot be read.
   */
  get(name: string): Promise<Credential | undefined>;
}

/** Writes one line. `event` is a fixed name, such as "upstream-failed". No field may hold a secret. */
export type Log = (
  level: 'info' | 'warn' | 'error',
  event: string,
  fields?: Record<string, string | number | boolean | undefined>,
) => void;

/** Each rejects if the flush did not reach every instance. Repeating one is harmless. */
export interface Flushable {
  /** Drops the entries whose context or reply mentions any of the SKUs, in any letter case. */
  flush(skus: string[]): Promise<void>;
  flushAll(): Promise<void>;
}

export interface EventsConfig {
  /** The recipient that RSA-signed events must name. Without it, none is accepted. */
  clientId?: string | undefined;
  /** An origin, with no trailing slash. */
  keyOrigin: string;
  /** Without it, `x-adobe-signature` is not accepted. It is `MAGEMIX_EVENTS_SECRET` where that is set. */
  hmacSecret?: SecretSource | undefined;
  /** For finding a stock event's SKU. `url` is the store's base; `token` defaults to `MAGEMIX_MAGENTO_TOKEN`. */
  magento?: { url: string; token: SecretSource } | undefined;
}

/** One set of credentials for the upstream. */
export interface ContextConfig {
  /** "client_credentials", or the name of a login method that was plugged in. */
  method: string;
  tokenUrl: string;
  clientId?: string | undefined;
  scopes: string[];
  /** Without it: the context's environment variable, else the credentials file's entry of its name. */
  secret?: SecretSource | undefined;
  storeViews: string[];
}

export interface HookConfig {
  /** "./file.js#name", or an http(s) address. */
  composer: string;
  blocking: boolean;
  timeoutMs: number;
}

/** The configuration once checked, with every default filled in. */
export interface Config {
  /** Without `contextFields`, the whole context goes upstream. */
  upstream: { url: string; timeoutMs: number; maxBytes: number; contextFields?: string[] | undefined };
  /** By name. The file's `ims` is the one named "default", which serves every store view that no other lists. */
  contexts: Record<string, ContextConfig>;
  /** Login methods by name, each "./file.js#name". */
  logins: Record<string, string>;
  /** `file` is relative to the configuration file. Without it: `MAGEMIX_CREDENTIALS_FILE`. */
  credentials: { file?: string | undefined };
  /** Without it there is no `/events`. */
  events?: EventsConfig | undefined;
  cache: { ttlSeconds: number; maxMegabytes: number; redisUrl?: string | undefined; prefix: string };
  cors: { origins?: string[] | undefined };
  limits: { bodyBytes: number; requestsPerMinute?: number | undefined; trustedProxies: number };
  hooks: { beforeAll: HookConfig[] };
}
