import type { ConsentRules, Purchase, View } from '../types.ts';
import { read, write } from './storage.ts';

/** As many as Adobe's own storefronts keep. */
const KEPT = 20;

/** Oldest first, one for each SKU. Empty without consent. */
export function views(rules: ConsentRules): View[] {
  return entries<View>(rules, 'views').filter((view) => typeof view.sku === 'string');
}

/** Oldest first. Empty without consent. */
export function purchases(rules: ConsentRules): Purchase[] {
  return entries<Purchase>(rules, 'purchases').filter((purchase) => Array.isArray(purchase.items));
}

/** For the widget to call on a product page, whether or not a unit is ever scrolled to. */
export function recordView(rules: ConsentRules, sku: string): void {
  append(
    rules,
    'views',
    views(rules).filter((view) => view.sku !== sku),
    { sku },
  );
}

export function recordPurchase(rules: ConsentRules, skus: string[]): void {
  append(rules, 'purchases', purchases(rules), { items: skus });
}

export interface CartItem {
  /** For a configurable product, the variant's. */
  product_sku: string;
  product_url: string;
}

/** Newest first, from Magento's own copy of its customer data. */
export function cart(): CartItem[] {
  try {
    const { items }: { items: CartItem[] } = JSON.parse(localStorage.getItem('mage-cache-storage')!).cart;
    return items.filter((item) => item.product_sku).slice(0, KEPT);
  } catch {
    return [];
  }
}

function entries<Entry>(rules: ConsentRules, key: string): Entry[] {
  const stored = read(rules, key);
  return Array.isArray(stored) ? stored.filter((entry) => typeof entry?.date === 'string') : [];
}

function append(rules: ConsentRules, key: string, earlier: object[], entry: object): void {
  write(rules, key, [...earlier, { ...entry, date: new Date() }].slice(-KEPT));
}
