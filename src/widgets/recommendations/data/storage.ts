import type { ConsentRules, View } from '../types.ts';

// Views and the cart are here, not in history.ts, to save each product page a file.

/** Raise it when the shape of anything stored changes. Data of another version is ignored. */
const VERSION = 1;
const PREFIX = 'magemix-recommendations:';
/** As many entries as Adobe's own storefronts keep. */
export const HISTORY_LENGTH = 20;
/** For what every website on the domain may read. Magento's website 0 is the admin, so no storefront has it. */
export const ALL_WEBSITES: ConsentRules = { websiteId: 0, cookieRestriction: false };

/** `sessionStorage` ends with the tab. */
type Area = 'localStorage' | 'sessionStorage';

interface CartItem {
  /** For a configurable product, the variant's. */
  product_sku: string;
  product_url: string;
}

export function cookie(name: string): string | undefined {
  return document.cookie.match(`(^|; )${name}=([^;]*)`)?.[2];
}

/** The one check for all storage and tracking. Ask each time, as consent can come while the page is open. */
export function hasConsent(rules: ConsentRules): boolean {
  return !!attempt(
    () =>
      cookie('mg_dnt') === undefined &&
      (!rules.cookieRestriction ||
        JSON.parse(decodeURIComponent(cookie('user_allowed_save_cookie')!))[rules.websiteId]),
  );
}

/** Gives `undefined` without consent, or when storage is blocked or corrupt. Check the shape of anything else. */
export function read(rules: ConsentRules, key: string, area: Area = 'localStorage'): unknown {
  return attempt(() => {
    const { version, value } = JSON.parse(window[area].getItem(PREFIX + rules.websiteId + key)!);
    return version === VERSION && hasConsent(rules) ? value : undefined;
  });
}

/** Without consent, or given `undefined`, it removes what was there. It never throws. */
export function write(rules: ConsentRules, key: string, value: unknown, area: Area = 'localStorage'): void {
  attempt(() => {
    // First, so that a full storage is not left with the old value.
    window[area].removeItem(PREFIX + rules.websiteId + key);
    if (value !== undefined && hasConsent(rules)) {
      window[area].setItem(PREFIX + rules.websiteId + key, JSON.stringify({ version: VERSION, value }));
    }
  });
}

/** Oldest first, one for each SKU. Empty without consent. */
export function views(rules: ConsentRules, except?: string): View[] {
  const isWanted = ({ sku }: View): boolean => typeof sku === 'string' && sku !== except;
  return attempt(() => (read(rules, 'views') as View[]).filter(isWanted)) ?? [];
}

/** For the widget to call on a product page, whether or not a unit is ever scrolled to. */
export function recordView(rules: ConsentRules, sku: string): void {
  write(rules, 'views', [...views(rules, sku), { sku, date: new Date() }].slice(-HISTORY_LENGTH));
}

/** Newest first, from Magento's own copy of its customer data. */
export function cart(): CartItem[] {
  const items = (): CartItem[] => JSON.parse(localStorage.getItem('mage-cache-storage')!).cart.items;
  return attempt(() => items().filter((item) => item.product_sku)) ?? [];
}

/** Storage can be blocked, full or corrupt, and nothing depends on it. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
