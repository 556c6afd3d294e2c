import type { EventData } from '../view/types.ts';

/** The name of a data layer on `window`. */
export type LayerName = 'adobeDataLayer' | 'dataLayer';

/** Tells one data layer about a unit. It is called only with consent. */
export interface Reporter {
  request?(data: EventData): void;
  response?(data: EventData): void;
  render?(data: EventData): void;
  /** Each time that half of the unit comes into view. `isFirst` counts from the last render. */
  view(data: EventData, isFirst: boolean): void;
  click(data: EventData): void;
  add?(data: EventData): void;
}
