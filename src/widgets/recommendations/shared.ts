import { fetchCards } from './data/cards.ts';
import { cart } from './data/cart.ts';
import { cookie, hasConsent } from './data/consent.ts';
import { gather } from './data/gather.ts';
import { purchases, recordPurchase, views } from './data/history.ts';
import { requestJson } from './data/request.ts';
import { lastStore, readList, writeList } from './data/storage.ts';

/**
 * What the widget lends to the scripts that load later. They must not import these files themselves: a file that two
 * scripts import becomes a script of its own, and one more request on every page with a unit.
 */
export const shared = {
  cart,
  cookie,
  fetchCards,
  gather,
  hasConsent,
  lastStore,
  purchases,
  readList,
  recordPurchase,
  requestJson,
  views,
  writeList,
};

export type Shared = typeof shared;
