import { dig } from './bytes.ts';

/** What an event makes stale. */
export type Change =
  | { kind: 'skus'; skus: string[] }
  | { kind: 'stock'; productId: number }
  | { kind: 'everything' }
  | { kind: 'nothing' };

export interface CommerceEvent {
  /** The same in every attempt to deliver it. */
  id: string | undefined;
  recipient: unknown;
  change: Change;
}

const PRODUCT = /^com\.adobe\.commerce\.observer\.catalog_product_(?:save|delete)_/;
const STOCK = /^com\.adobe\.commerce\.observer\.cataloginventory_stock_item_(?:save|delete)_/;

/** The events of a single or batch delivery, or nothing if it is neither. */
export function readEvents(json: unknown): CommerceEvent[] | undefined {
  const items: unknown[] = Array.isArray(json) ? json : [json];
  if (!items.every((item) => typeof item === 'object' && item && !Array.isArray(item))) return undefined;
  return items.map((item) => ({
    // Never the `x-adobe-event-id` header: it is not signed, so a replay could use up another event's id.
    id: textOf(dig(item, 'eventid') ?? dig(item, 'event_id')),
    recipient: dig(item, 'recipientclientid') ?? dig(item, 'recipient_client_id'),
    change: changeOf(textOf(dig(item, 'type')) ?? '', dig(item, 'data', 'value')),
  }));
}

function changeOf(type: string, value: unknown): Change {
  if (!PRODUCT.test(type) && !STOCK.test(type)) return { kind: 'nothing' };

  const sku = textOf(dig(value, 'sku'));
  // After a rename, cached replies still hold the old SKU.
  if (sku) return { kind: 'skus', skus: [sku, textOf(dig(value, '_origData', 'sku')) ?? sku] };

  const id = textOf(dig(value, 'product_id')) ?? '';
  return STOCK.test(type) && /^\d{1,15}$/.test(id)
    ? { kind: 'stock', productId: Number(id) }
    : { kind: 'everything' };
}

/** Commerce sends numbers as strings, and a script may send a numeric SKU as a number. */
function textOf(value: unknown): string | undefined {
  if (Number.isSafeInteger(value)) return String(value);
  return typeof value === 'string' && value.trim() ? value : undefined;
}
