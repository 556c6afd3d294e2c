import { searchCriteria } from '../../../src/search-criteria/index.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { UsageError } from '../../shared/errors.ts';
import { OrderLines, type Input } from '../orders.ts';
import { Times } from '../times/index.ts';
import { RefusedError, type Client } from './client.ts';

interface Order {
  entity_id: number;
  state?: string;
  status?: string;
  created_at?: string;
  items?: Item[] | null;
}

interface Item {
  product_id?: number;
  product_type?: string;
  parent_item_id?: number | null;
  sku?: string;
}

/** Magento can be set to refuse a page of more than 300. */
const PAGE_SIZE = 200;
const FIELDS = ['entity_id', 'state', 'status', 'created_at'];
const ITEM_FIELDS = ['product_id', 'product_type', 'parent_item_id', 'sku'];

/** Reads every order of a store, or those of `storeIds`. `onProgress` gets how many have been read, and of how many. */
export async function readStore(
  ask: Client,
  onProgress: (done: number, total: number) => void,
  storeIds?: number[],
): Promise<Input> {
  const lines = new OrderLines();
  const times = new Times();
  const catalog = new Catalog(ask);
  // By id and not by page number: new orders would shift the pages, and older releases repeat the last one for ever.
  for (let last = 0, done = 0; ;) {
    const later = searchCriteria().where('entity_id', 'gt', last);
    const query = (storeIds ? later.where('store_id', 'in', storeIds) : later)
      .sortBy('entity_id')
      .page(PAGE_SIZE)
      .select({ items: [...FIELDS, { items: ITEM_FIELDS }] }, 'total_count');
    const reply = await ask('orders', String(query));
    const page: Order[] = reply.items ?? [];
    const left = Number(reply.total_count);
    if (!Array.isArray(page) || !(left >= 0) || page.some((order) => !(order?.entity_id > last))) {
      throw new UsageError(
        'The store did not answer with the orders that were asked for. A cache may be in the way.',
      );
    }

    const kept = page.filter(({ state, status }) => state !== 'canceled' && status !== 'canceled');
    await catalog.load(kept.flatMap(ownItemsOf));
    for (const order of kept) {
      const time = times.read(order.created_at ?? '');
      for (const sku of ownItemsOf(order).map((item) => catalog.skuOf(item)))
        if (sku) lines.add(String(order.entity_id), sku, time);
    }
    onProgress(done + page.length, done + left);
    done += page.length;
    if (!page.length || page.length >= left) break;
    last = Math.max(...page.map((order) => order.entity_id));
  }
  return { orders: lines.finish(), warnings: [...catalog.warnings, ...lines.warnings] };
}

/** Without the variant of a configurable product, and the parts of a bundle. */
function ownItemsOf({ items }: Order): Item[] {
  return (items ?? []).filter((item) => !item.parent_item_id);
}

/** The line of a configurable product has its variant's SKU, and options add to a SKU. The catalogue has the right one. */
class Catalog {
  readonly warnings: Diagnostic[] = [];
  readonly #ask: Client;
  readonly #skus = new Map<number | undefined, string | undefined>();
  #refusal: RefusedError | undefined;

  constructor(ask: Client) {
    this.#ask = ask;
  }

  async load(items: Item[]): Promise<void> {
    const ids = [...new Set(items.map((item) => item.product_id!))].filter((id) => id && !this.#skus.has(id));
    try {
      while (ids.length && !this.#refusal) {
        const some = ids.splice(0, PAGE_SIZE);
        const query = searchCriteria()
          .where('entity_id', 'in', some)
          .page(PAGE_SIZE)
          .select({ items: ['id', 'sku'] });
        const reply = await this.#ask('products', String(query));
        for (const id of some) this.#skus.set(id, undefined);
        for (const { id, sku } of reply.items ?? []) this.#skus.set(id, sku);
      }
    } catch (error) {
      if (!(error instanceof RefusedError)) throw error;
      this.#refusal = error;
      this.warnings.push({ message: `SKUs are taken from the orders, as ${error.message}` });
    }
    if (this.#refusal && items.some(hasParts)) throw this.#refusal;
  }

  /** Missing for a configurable product or a bundle that has been deleted. */
  skuOf(item: Item): string | undefined {
    return this.#skus.get(item.product_id) ?? (hasParts(item) ? undefined : item.sku);
  }
}

function hasParts({ product_type: type }: Item): boolean {
  return type === 'configurable' || type === 'bundle';
}
