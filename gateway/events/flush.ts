import { reasonFor } from '../log.ts';
import type { EventsConfig, Flushable, Log, ReadSecret } from '../model.ts';
import type { Change } from './event.ts';
import { lookUpSkus } from './magento.ts';

export interface EventsOptions {
  config: EventsConfig;
  cache: Flushable;
  readSecret: ReadSecret;
  log: Log;
}

/** One flush for a whole delivery. Resolves to how many SKUs it named, and rejects if it did not happen. */
export async function flushChanges(changes: Change[], options: EventsOptions): Promise<number | 'all'> {
  const skus = await staleSkus(changes, options);
  if (!skus) await options.cache.flushAll();
  else if (skus.length) await options.cache.flush(skus);
  return skus?.length ?? 'all';
}

/** Nothing if they cannot all be named. */
async function staleSkus(
  changes: Change[],
  { config: { magento }, readSecret, log }: EventsOptions,
): Promise<string[] | undefined> {
  if (changes.some(({ kind }) => kind === 'everything')) return undefined;
  const skus = new Set(changes.flatMap((change) => (change.kind === 'skus' ? change.skus : [])));
  const ids = new Set(changes.flatMap((change) => (change.kind === 'stock' ? change.productId : [])));
  if (!ids.size) return [...skus];
  if (!magento) return undefined;
  try {
    const found = await lookUpSkus(magento.url, await readSecret(magento.token), [...ids]);
    return [...new Set([...skus, ...found])];
  } catch (error) {
    log('warn', 'events-lookup-failed', { reason: reasonFor(error) });
    return undefined;
  }
}
