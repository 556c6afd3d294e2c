import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { Redis } from 'ioredis';
import { tagsFor, type Cache, type Lookup } from '../cache/model.ts';
import { Failure, reasonFor } from '../log.ts';
import type { Config, Log } from '../model.ts';
import { fieldFor, FLUSH, formatEntry, READ } from './redis-scripts.ts';

const COMMAND_TIMEOUT_MS = 400;
const CONNECTION_TIMEOUT_MS = 2000;
const RETRY_MS = 200;
/** Never an epoch, which has a colon. */
const DOWN = 'down ';

type Client = Redis & Record<'readEntry' | 'flushTags', (...args: (string | string[])[]) => Promise<unknown>>;

/**
 * A cache that several instances share. While Redis is out of reach nothing is cached, since a local copy would
 * not hear of other instances' flushes. On its return everything is flushed: an event may have been missed, or
 * the server may have come back from an older snapshot.
 */
export class RedisCache implements Cache {
  readonly #client: Client;
  readonly #config: Config['cache'];
  readonly #log: Log;
  readonly #stateKey: string;
  #status: 'starting' | 'up' | 'down' | 'closed' = 'starting';
  #serverId = '';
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
    this.#log = log;
    this.#stateKey = `${config.prefix}:flushes`;
    const url = new URL(config.redisUrl!);
    if (password) url.password = encodeURIComponent(password);

    this.#client = new Redis(url.href, {
      // Commands fail at once rather than wait for a connection.
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      autoResendUnfulfilledCommands: false,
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
  }

  async read(key: string): Promise<Lookup> {
    if (this.#status === 'up') {
      try {
        const epoch = `${this.#serverId}:${randomUUID()}`;
        const reply = await promptly(this.#client.readEntry(this.#stateKey, this.#entryKey(key), epoch));
        const [isHit, text] = reply as [number, string];
        return isHit ? { body: text } : { stamp: text };
      } catch (error) {
        this.#fail(error);
      }
    }
    return { stamp: DOWN + this.#missedFlushes };
  }

  async write(
    key: string,
    { body, skus, stamp }: { body: string; skus: string[]; stamp: string },
  ): Promise<void> {
    const { ttlSeconds } = this.#config;
    if (this.#status !== 'up' || stamp.startsWith(DOWN) || ttlSeconds === 0) return;
    try {
      const entry = formatEntry(stamp, tagsFor(skus), body);
      await promptly(this.#client.set(this.#entryKey(key), entry, 'EX', ttlSeconds));
    } catch (error) {
      // A full server can still be read.
      if (explain(error) === 'OOM') this.#log('warn', 'redis-full');
      else this.#fail(error);
    }
  }

  flush(skus: string[]): Promise<void> {
    if (this.#status !== 'up') return this.flushAll();
    return this.#confirm(this.#client.flushTags(this.#stateKey, tagsFor(skus).map(fieldFor)));
  }

  flushAll(): Promise<void> {
    return this.#confirm(this.#client.del(this.#stateKey));
  }

  state(): 'up' | 'down' {
    return this.#status === 'up' ? 'up' : 'down';
  }

  close(): void {
    this.#status = 'closed';
    clearTimeout(this.#retry);
    this.#client.disconnect();
  }

  /** The key holds a shopper's history and hooks' headers, which Redis need not see. */
  #entryKey(key: string): string {
    return `${this.#config.prefix}:reply:${createHash('sha256').update(key).digest('base64url')}`;
  }

  async #confirm(flush: Promise<unknown>): Promise<void> {
    try {
      await promptly(flush);
    } catch (error) {
      this.#missedFlushes++;
      this.#fail(error);
      throw new Failure(`Redis did not confirm the flush: ${explain(error)}`);
    }
  }

  /** A new instance keeps what the others cached, unless the server has restarted since. */
  async #start(): Promise<void> {
    try {
      await once(this.#client, 'ready', { signal: AbortSignal.timeout(CONNECTION_TIMEOUT_MS) });
      await this.#identifyServer();
      const epoch = await promptly(this.#client.hget(this.#stateKey, 'epoch'));
      if (epoch && !epoch.startsWith(`${this.#serverId}:`)) await promptly(this.#client.del(this.#stateKey));
      if (this.#status === 'starting') this.#status = 'up';
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Some hosts forbid INFO. Every new instance then flushes. */
  async #identifyServer(): Promise<void> {
    const info = await promptly(this.#client.info('server').catch(() => ''));
    this.#serverId = /^run_id:(\w+)/m.exec(info)?.[1] ?? randomUUID();
  }

  #fail(error: unknown): void {
    if (this.#status === 'down' || this.#status === 'closed') return;
    this.#status = 'down';
    this.#log('error', 'redis-down', { reason: explain(error) });
    this.#recoverSoon();
  }

  #recoverSoon(): void {
    this.#retry = setTimeout(async () => {
      const missed = this.#missedFlushes;
      const isFlushed = await Promise.all([
        this.#identifyServer(),
        promptly(this.#client.del(this.#stateKey)),
      ]).then(
        () => missed === this.#missedFlushes,
        () => false,
      );
      if (this.#status === 'closed') return;
      if (!isFlushed) return this.#recoverSoon();
      this.#status = 'up';
      this.#log('info', 'redis-up');
    }, RETRY_MS);
  }
}

function promptly<Value>(command: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    // When this process is the slow one, the reply is already waiting, and is read before an immediate runs.
    const timer = setTimeout(
      () => setImmediate(() => reject(new Failure(`no answer in ${COMMAND_TIMEOUT_MS} ms`))),
      COMMAND_TIMEOUT_MS,
    );
    command.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Redis starts an error with a code, such as WRONGPASS. The rest may quote the command. */
function explain(error: unknown): string {
  const isReply = error instanceof Error && error.name === 'ReplyError';
  return (isReply && /^[A-Z]+/.exec(error.message)?.[0]) || reasonFor(error);
}
