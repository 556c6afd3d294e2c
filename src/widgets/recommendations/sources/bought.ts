import {
  FORMAT_VERSION,
  keyOf,
  shardOf,
  type BoughtIndex,
  type BoughtShard,
} from '../../../bought/format.ts';
import { fetchBySku } from '../data/cards.ts';
import { requestJson } from '../data/request.ts';
import type { Card, SourceRequest } from '../types.ts';
import { blend } from './blend.ts';

/** How much of a list is used: as many products as a unit can show. */
const LIST_LENGTH = 24;

/** What is bought with this product, the cart's and those viewed lately, by `magemix learn`; then the best sellers. */
export default async function boughtSource(request: SourceRequest): Promise<Card[]> {
  const { settings, signal } = request;
  const folder = settings.bought!.url;
  // Some servers tell browsers to keep every media file for a year. Only this one ever changes.
  const index = await requestJson<BoughtIndex>(`${folder}index.json`, signal, { cache: 'no-cache' });
  if (index.version !== FORMAT_VERSION) throw new Error('Unknown version');

  const cardsOf = (list: unknown): Promise<Card[]> =>
    fetchBySku(request, Array.isArray(list) ? list.slice(0, LIST_LENGTH) : []);
  const listOf = async (sku: string): Promise<Card[]> => {
    const url = `${folder}${index.generation}/${shardOf(sku, index.shards)}.json`;
    // The best sellers stand in for a list that cannot be read.
    const shard = await requestJson<BoughtShard>(url, signal).catch(() => undefined);
    return cardsOf(shard?.[keyOf(sku)]);
  };
  return blend(request, listOf, cardsOf(index.popular));
}
