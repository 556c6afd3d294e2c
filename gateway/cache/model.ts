import type { Flushable } from '../model.ts';

/**
 * A reply, or a stamp that says which flushes had happened at the miss. Writing hands the stamp back, so that a
 * reply that was on its way during a flush cannot undo it.
 */
export type Lookup = { body: string } | { stamp: string };

/** Only flushes reject. A cache in trouble misses, and drops what is written. */
export interface Cache extends Flushable {
  read(key: string): Lookup | Promise<Lookup>;
  write(key: string, entry: { body: string; skus: string[]; stamp: string }): void | Promise<void>;
  state(): 'memory' | 'up' | 'down';
  close(): void | Promise<void>;
}

/** Magento takes SKUs that differ only in case as one. */
export function tagsFor(skus: string[]): string[] {
  return [...new Set(skus.map((sku) => sku.trim().toLowerCase()))];
}
