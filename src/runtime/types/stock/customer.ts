import type { Undeclared } from '../hooks.ts';
import type { Observable } from '../knockout.ts';

/** The sections of private content. Each is `{}` until it has loaded. Add to it to type your own. */
export interface CustomerSections {
  cart: Undeclared & {
    isGuestCheckoutAllowed?: boolean;
    items?: Undeclared[];
    subtotalAmount?: number | string | null;
    summary_count?: number | null;
  };
  customer: Undeclared & { firstname?: string; fullname?: string; websiteId?: string };
  messages: Undeclared & { messages?: { type: string; text: string }[] };
}

export interface CustomerData {
  get<Name extends keyof CustomerSections | (string & {})>(
    sectionName: Name,
  ): Observable<[Name] extends [keyof CustomerSections] ? CustomerSections[Name] : any>;
  getExpiredKeys(): string[];
  getExpiredSectionNames(): string[];
  getInitCustomerData(): JQuery.Promise<void>;
  init(): void;
  initStorage(): void;
  invalidate(sectionNames: string[]): void;
  needReload(): boolean;
  onAjaxComplete(jsonResponse: any, settings: JQuery.AjaxSettings): void;
  reload(sectionNames: string[], forceNewSectionTimestamp?: boolean): JQuery.jqXHR;
  set(sectionName: string, sectionData: object): void;
  'Magento_Customer/js/customer-data'(settings: Undeclared): void;
}

export interface CustomerModules {
  'Magento_Customer/js/customer-data': CustomerData;
}
