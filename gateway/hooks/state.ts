import { LRUCache } from 'lru-cache';
import type { HookState } from './model.ts';

const MAX_BYTES = 8 * 1024 * 1024;
const WEEK_SECONDS = 604_800;

export function createState(): HookState {
  const values = new LRUCache<string, string>({
    maxSize: MAX_BYTES,
    sizeCalculation: (value, key) => 200 + 2 * (key.length + value.length),
  });
  return {
    get: async (key) => values.get(key) ?? null,
    async put(key, value, { ttl = WEEK_SECONDS } = {}) {
      values.set(key, String(value), { ttl: Math.min(Math.max(ttl, 60), WEEK_SECONDS) * 1000 });
    },
    async delete(key) {
      values.delete(key);
    },
  };
}
