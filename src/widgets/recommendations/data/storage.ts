import type { ConsentRules, Store } from '../types.ts';
import { attempt } from './attempt.ts';
import { hasConsent } from './consent.ts';

/** Raise it when the shape of anything stored changes. Data of another version is ignored. */
const VERSION = 1;
const PREFIX = 'magemix-recommendations:';
/** The one entry that belongs to no website. The others have their website's id after the prefix. */
const LAST_STORE = `${PREFIX}0store`;

/** `sessionStorage` ends with the tab. */
type Area = 'localStorage' | 'sessionStorage';

/** Gives an empty list without consent, or when storage is blocked or corrupt. Check the shape of each entry. */
export function readList<Entry>(rules: ConsentRules, name: string, area: Area = 'localStorage'): Entry[] {
  const list = hasConsent(rules) && read(PREFIX + rules.websiteId + name, area);
  return Array.isArray(list) ? list.filter(Boolean) : [];
}

/** Without consent, or given `undefined`, it removes what was there. It never throws. */
export function writeList(
  rules: ConsentRules,
  name: string,
  list: unknown[] | undefined,
  area: Area = 'localStorage',
): void {
  write(PREFIX + rules.websiteId + name, hasConsent(rules) ? list : undefined, area);
}

/** The store view of the last page that had a unit. A page with none learns the consent rules from it. */
export function lastStore(): Store | undefined {
  return read(LAST_STORE, 'localStorage') as Store | undefined;
}

export function rememberStore(store: Store): void {
  write(LAST_STORE, hasConsent(store) ? store : undefined, 'localStorage');
}

function read(key: string, area: Area): unknown {
  const stored = attempt(() => JSON.parse(window[area].getItem(key)!));
  return stored?.version === VERSION ? stored.value : undefined;
}

function write(key: string, value: unknown, area: Area): void {
  attempt(() => {
    // First, so that a full storage is not left with the old value.
    window[area].removeItem(key);
    if (value) window[area].setItem(key, JSON.stringify({ version: VERSION, value }));
  });
}
