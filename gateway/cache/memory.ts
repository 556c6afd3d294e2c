import { LRUCache } from 'lru-cache';
import type { Config } from '../model.ts';
import { tagsFor, type Cache, type Lookup } from './model.ts';

/** Past this, everything is flushed, which is cheaper than remembering more. */
const MAX_FLUSHED_SKUS = 50_000;
/** What the objects around the text take, roughly. */
const ENTRY_BYTES = 300;
const TAG_BYTES = 40;

interface Entry {
  body: string;
  tags: string[];
  /** The clock when the upstream was asked, or when the entry was last found good. */
  clock: number;
}

/** A flush only notes when it happened. An entry older than a note on one of its SKUs counts as gone. */
export class MemoryCache implements Cache {
  readonly #entries: LRUCache<string, Entry> | undefined;
  readonly #flushed = new Map<string, number>();
  #clock = 0;
  #allFlushed = 0;

  constructor({ ttlSeconds, maxMegabytes }: Pick<Config['cache'], 'ttlSeconds' | 'maxMegabytes'>) {
    if (ttlSeconds === 0) return;
    this.#entries = new LRUCache({
      ttl: ttlSeconds * 1000,
      // Otherwise the library sets a timer every millisecond to save reading the clock.
      ttlResolution: 0,
      maxSize: maxMegabytes * 1024 * 1024,
      sizeCalculation: ({ body, tags }, key) =>
        tags.reduce(
          (sum, tag) => sum + TAG_BYTES + 2 * tag.length,
          ENTRY_BYTES + 2 * (key.length + body.length),
        ),
    });
  }

  read(key: string): Lookup {
    const entry = this.#entries?.get(key);
    return entry && this.#isGood(entry) ? entry : { stamp: String(this.#clock) };
  }

  write(key: string, { body, skus, stamp }: { body: string; skus: string[]; stamp: string }): void {
    const entry = { body, tags: tagsFor(skus), clock: Number(stamp) };
    if (this.#isGood(entry)) this.#entries?.set(key, entry);
  }

  async flush(skus: string[]): Promise<void> {
    this.#clock++;
    for (const tag of tagsFor(skus)) this.#flushed.set(tag, this.#clock);
    if (this.#flushed.size > MAX_FLUSHED_SKUS) await this.flushAll();
  }

  async flushAll(): Promise<void> {
    this.#allFlushed = ++this.#clock;
    this.#flushed.clear();
    this.#entries?.clear();
  }

  state(): 'memory' {
    return 'memory';
  }

  close(): void {}

  #isGood(entry: Entry): boolean {
    if (entry.clock === this.#clock) return true;
    if (entry.clock < this.#allFlushed) return false;
    if (entry.tags.some((tag) => (this.#flushed.get(tag) ?? 0) > entry.clock)) return false;
    entry.clock = this.#clock;
    return true;
  }
}
