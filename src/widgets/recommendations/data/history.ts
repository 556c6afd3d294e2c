import type { ConsentRules, Purchase, View } from '../types.ts';
import { readList, writeList } from './storage.ts';

/** As many entries as Adobe's own storefronts keep. */
const HISTORY_LENGTH = 20;

/** Oldest first, one for each SKU. Empty without consent. */
export function views(rules: ConsentRules, except?: string): View[] {
  return readList<View>(rules, 'views').filter(({ sku }) => typeof sku === 'string' && sku !== except);
}

export function recordView(rules: ConsentRules, sku: string): void {
  writeList(rules, 'views', [...views(rules, sku), { sku, date: new Date() }].slice(-HISTORY_LENGTH));
}

/** Oldest first. Empty without consent. */
export function purchases(rules: ConsentRules): Purchase[] {
  return readList<Purchase>(rules, 'purchases').filter(({ items }) => Array.isArray(items));
}

export function recordPurchase(rules: ConsentRules, items: string[]): void {
  writeList(rules, 'purchases', [...purchases(rules), { items, date: new Date() }].slice(-HISTORY_LENGTH));
}
