import { searchCriteria } from '../../src/search-criteria/index.ts';
import { Failure } from '../log.ts';
import { dig, parseJson } from './bytes.ts';
import { download } from './download.ts';

/** Keeps the address within what web servers take. Adobe's batches hold 20 events at most. */
const MAX_IDS = 200;

/** The SKU of every product in `ids`, from the store at `url`. Rejects unless all are found. */
export async function lookUpSkus(url: string, token: string, ids: number[]): Promise<string[]> {
  if (ids.length > MAX_IDS) throw new Failure(`more than ${MAX_IDS} products changed`);
  if (!/^[!-~]+$/.test(token)) throw new Failure('the token holds a space or a character outside ASCII');

  const query = searchCriteria()
    .where('entity_id', 'in', ids)
    .page(ids.length)
    .select({ items: ['id', 'sku'] });
  // `all`, as the product need not be in the default store view's website.
  const reply = await download(`${url.replace(/\/+$/, '')}/rest/all/V1/products?${query}`, {
    accept: 'application/json',
    authorization: `Bearer ${token}`,
  });
  const items = dig(parseJson(reply), 'items');

  return ids.map((id) => {
    const item: unknown = Array.isArray(items) && items.find((each) => Number(dig(each, 'id')) === id);
    const sku = dig(item, 'sku');
    if (typeof sku !== 'string' || !sku) throw new Failure(`the reply has no product ${id}`);
    return sku;
  });
}
