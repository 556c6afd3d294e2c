import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { Redis } from 'ioredis';
import { boundLog } from '../bound-log.ts';
import { tagsFor, type Cache, type Lookup } from '../cache/model.ts';
import { Failure } from '../log.ts';
import type { Config, Log } from '../model.ts';
import { COMMAND_TIMEOUT_MS, explain, isFull, isRefusal, promptly } from './redis-replies.ts';
import { fieldFor, FLUSH, formatEntry, READ } from './redis-scripts.ts';

const CONNECTION_TIMEOUT_MS = 2000;
const RETRY_MS = 200;
/** A server's `timeout` drops idle connections, and can be as short as a second. */
const PING_MS = 900;
/** Starts the stamp of a reply that must not be written. Never an epoch, which has a colon. */
const UNCACHED = 'uncached ';

type Client = Redis & Record<'readEntry' | 'flushTags', (...args: (string | string[])[]) => Promise<unknown>>;

/**
 * A cache that several instances share. While Redis is out of reach nothing is cached, since a local copy would
 * not hear of other instances' flushes. On its return everything is flushed if this instance missed an event, or if
 * the server has restarted, perhaps from an older snapshot.
 */
export class RedisCache implements Cache {
  readonly #client: Client;
  readonly #config: Config['cache'];
  readonly #log: Log;
  readonly #stateKey: string;
  readonly #ping: NodeJS.Timeout;
  #status: 'starting' | 'up' | 'down' | 'closed' = 'starting';
  #serverId = '';
  /** Why it is down. */
  #reason = '';
  /** So that, with no stamp from Redis, a request after a flush does not share a call from before it. */
  #flushes = 0;
  #missedFlushes = 0;
  #retry: NodeJS.Timeout | undefined;

  /** Resolves whether or not Redis answers. */
  static async open(config: Config['cache'], password: string | undefined, log: Log): Promise<RedisCache> {
    const cache = new RedisCache(config, password, log);
    await cache.#start();
    return cache;
  }

  private constructor(config: Config['cache'], password: string | undefined, log: Log) {
    this.#config = config;
    this.#log = boundLog(log);
    this.#stateKey = `${config.prefix}:flushes`;
    const url = new URL(config.redisUrl!);
    if (password) url.password = encodeURIComponent(password);

    this.#client = new Redis(url.href, {
      // Commands fail at once rather than wait for a connection.
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      autoResendUnfulfilledCommands: false,
      // It needs INFO, and #prepare finds a server that is still loading.
      enableReadyCheck: false,
      connectTimeout: CONNECTION_TIMEOUT_MS,
      socketTimeout: CONNECTION_TIMEOUT_MS,
      disconnectTimeout: COMMAND_TIMEOUT_MS,
      retryStrategy: () => RETRY_MS,
      // After a failover, the name leads to the new primary.
      reconnectOnError: ({ message }) => message.startsWith('READONLY'),
      scripts: { readEntry: { lua: READ, numberOfKeys: 2 }, flushTags: { lua: FLUSH, numberOfKeys: 1 } },
    }) as Client;
    this.#client.on('error', (error) => this.#fail(error));
    this.#client.on('close', () => this.#fail(new Failure('the connection closed')));
    // The listeners hear of any fault that matters.
    this.#ping = setInterval(() => this.#client.ping().catch(() => {}), PING_MS).unref();
  }

  async read(key: string): Promise<Lookup> {
    const found = this.#status === 'up' && (await this.#lookUp(key).catch((error) => this.#fail(error)));
    return found || { stamp: UNCACHED + this.#flushes };
  }

  async write(
    key: string,
    { body, skus, stamp }: { body: string; skus: string[]; stamp: string },
  ): Promise<void> {
    const { ttlSeconds } = this.#config;
    if (this.#status !== 'up' || stamp.startsWith(UNCACHED) || ttlSeconds === 0) return;
    const entry = formatEntry(stamp, tagsFor(skus), body);
    await promptly(this.#client.set(this.#entryKey(key), entry, 'EX', ttlSeconds))
      .catch((error) => this.#excuseFull(error))
      .catch((error) => this.#fail(error));
  }

  flush(skus: string[]): Promise<void> {
    return this.#confirm(() => this.#client.flushTags(this.#stateKey, tagsFor(skus).map(fieldFor)));
  }

  flushAll(): Promise<void> {
    return this.#confirm(() => this.#client.del(this.#stateKey));
  }

  state(): 'up' | 'down' {
    return this.#status === 'up' ? 'up' : 'down';
  }

  close(): void {
    this.#status = 'closed';
    clearTimeout(this.#retry);
    clearInterval(this.#ping);
    this.#client.disconnect();
  }

  /** The key holds a shopper's history and hooks' headers, which Redis need not see. */
  #entryKey(key: string): string {
    return `${this.#config.prefix}:reply:${createHash('sha256').update(key).digest('base64url')}`;
  }

  /** Gives nothing if the server is too full to start a record of flushes. */
  #lookUp(key: string): Promise<Lookup | undefined> {
    const epoch = `${this.#serverId}:${randomUUID()}`;
    return promptly(this.#client.readEntry(this.#stateKey, this.#entryKey(key), epoch)).then(
      (reply) => {
        const [isHit, text] = reply as [number, string];
        return isHit ? { body: text } : { stamp: text };
      },
      (error) => this.#excuseFull(error),
    );
  }

  async #confirm(flush: () => Promise<unknown>): Promise<void> {
    this.#flushes++;
    try {
      // Until it has resumed, the connection may be on the wrong database.
      if (this.#status !== 'up') throw new Failure(this.#reason);
      await promptly(flush());
    } catch (error) {
      this.#missedFlushes++;
      this.#fail(error);
      throw new Failure(`Redis did not confirm the flush: ${explain(error)}`);
    }
  }

  async #start(): Promise<void> {
    try {
      await once(this.#client, 'ready', { signal: AbortSignal.timeout(CONNECTION_TIMEOUT_MS) });
      await this.#prepare();
      if (this.#status === 'starting') this.#status = 'up';
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Makes the entries safe to use. Rejects unless reading and writing work, or the next request would fail again. */
  async #prepare(): Promise<void> {
    const client = this.#client;
    // The client only reports a refused database, and goes on with database 0.
    if (client.options.db) await promptly(client.select(client.options.db));
    // With XX it writes nothing, yet is refused like any write.
    await promptly(client.set(this.#entryKey(''), '', 'XX')).catch((error) => this.#excuseFull(error));

    // Some hosts forbid INFO. A restart cannot be ruled out there.
    const info = await promptly(client.info('server').catch(() => ''));
    this.#serverId = /^run_id:(\w+)/m.exec(info)?.[1] ?? randomUUID();
    const epoch = await promptly(client.hget(this.#stateKey, 'epoch').catch(() => 'unreadable'));
    const isRestarted = epoch && !epoch.startsWith(`${this.#serverId}:`);
    if (isRestarted || this.#missedFlushes) await promptly(client.del(this.#stateKey));
    await this.#lookUp('');
  }

  /** A full server can still be read and flushed. Any other error is thrown again. */
  #excuseFull(error: unknown): undefined {
    if (!isFull(error)) throw error;
    this.#log('warn', 'redis-full', { fix: 'Raise maxmemory, or choose a maxmemory-policy that evicts.' });
  }

  #fail(error: unknown): void {
    if (this.#status === 'down' || this.#status === 'closed') return;
    this.#status = 'down';
    this.#report(error);
    this.#recoverSoon();
  }

  #report(error: unknown): void {
    this.#reason = explain(error);
    this.#log('error', 'redis-down', { reason: this.#reason });
  }

  #recoverSoon(): void {
    this.#retry = setTimeout(async () => {
      const missed = this.#missedFlushes;
      const isReady = await this.#prepare().then(
        () => missed === this.#missedFlushes,
        (error: unknown) => {
          if (isRefusal(error) && explain(error) !== this.#reason) this.#report(error);
          return false;
        },
      );
      if (this.#status === 'closed') return;
      if (!isReady) return this.#recoverSoon();
      this.#missedFlushes = 0;
      this.#status = 'up';
      this.#log('info', 'redis-up');
    }, RETRY_MS);
  }
}
