/** The files that `magemix learn` writes and the `bought` source reads. They are public. */

export const FORMAT_VERSION = 1;

/** `index.json`. It is replaced last, in one step, so it only ever names a complete generation. */
export interface BoughtIndex {
  version: typeof FORMAT_VERSION;
  /** The folder of the shards, in hexadecimal digits. */
  generation: string;
  /** How many shards that folder holds. */
  shards: number;
  /** The best sellers' SKUs, best first. */
  popular: string[];
}

/** `<generation>/<shard>.json`: by `keyOf(sku)`, the SKUs bought with that product, best first. */
export type BoughtShard = Record<string, string[]>;

/** Magento treats SKUs that differ only in case as one. */
export function keyOf(sku: string): string {
  return sku.toLowerCase();
}

/** The number of the shard that holds a product's list, from 0 to `shards - 1`. */
export function shardOf(sku: string, shards: number): number {
  // FNV-1a, over code points.
  let hash = 0x811c9dc5;
  for (const character of keyOf(sku)) {
    hash = Math.imul(hash ^ character.codePointAt(0)!, 0x01000193);
  }
  // The high bits are the better mixed, and a remainder by a power of two would drop them.
  return ((hash ^ (hash >>> 16)) >>> 0) % shards;
}
