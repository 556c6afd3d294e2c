import type { ConsentRules } from '../types.ts';
import { attempt } from './attempt.ts';

export function cookie(name: string): string | undefined {
  return document.cookie.match(`(^|; )${name}=([^;]*)`)?.[2];
}

/** The one check for all storage and tracking. Ask each time, as consent can come while the page is open. */
export function hasConsent({ cookieRestriction, websiteId }: ConsentRules): boolean {
  if (cookie('mg_dnt') !== undefined) return false;
  if (!cookieRestriction) return true;
  const allowedWebsites = attempt(() => JSON.parse(decodeURIComponent(cookie('user_allowed_save_cookie')!)));
  return Boolean(allowedWebsites?.[websiteId]);
}
