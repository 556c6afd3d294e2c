import type { ConsentRules } from '../types.ts';

/** Raise it when the shape of anything stored changes. Data of another version is ignored. */
const VERSION = 1;
const PREFIX = 'magemix-recommendations:';

/** `sessionStorage` ends with the tab. */
type Area = 'localStorage' | 'sessionStorage';

export function cookie(name: string): string | undefined {
  return document.cookie.match(`(?:^|; )${name}=([^;]*)`)?.[1];
}

/** The one check for all storage and tracking. Ask each time, as consent can come while the page is open. */
export function hasConsent(rules: ConsentRules): boolean {
  try {
    return (
      cookie('mg_dnt') === undefined &&
      (!rules.cookieRestriction ||
        !!JSON.parse(decodeURIComponent(cookie('user_allowed_save_cookie')!))[rules.websiteId])
    );
  } catch {
    return false;
  }
}

/** Gives `undefined` without consent, or when storage is blocked or corrupt. Check the shape of anything else. */
export function read(rules: ConsentRules, key: string, area: Area = 'localStorage'): unknown {
  try {
    const { version, value } = JSON.parse(window[area].getItem(PREFIX + rules.websiteId + key)!);
    return version === VERSION && hasConsent(rules) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Without consent, or given `undefined`, it removes what was there. It never throws. */
export function write(rules: ConsentRules, key: string, value: unknown, area: Area = 'localStorage'): void {
  try {
    const name = PREFIX + rules.websiteId + key;
    // First, so that a full storage is not left with the old value.
    window[area].removeItem(name);
    if (value !== undefined && hasConsent(rules)) {
      window[area].setItem(name, JSON.stringify({ version: VERSION, value }));
    }
  } catch {
    // Blocked or full. Nothing depends on storage.
  }
}
