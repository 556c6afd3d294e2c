import { readList, rememberStore, writeList } from '../data/storage.ts';
import type { Store } from '../types.ts';
import type { Listing } from './types.ts';

const KEPT = 50;

/** Leaves a click for `funnel.ts` to find. The click leaves the page, so this cannot wait for that script. */
export function recordLead(store: Store, listing: Listing): void {
  rememberStore(store);
  writeList(store, 'credits', [...readList(store, 'credits'), { ...listing, time: Date.now() }].slice(-KEPT));
}
