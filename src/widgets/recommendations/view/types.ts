import type { Context, PageType, Product, Settings } from '../types.ts';

/** One list of recommendations on a page. */
export interface Unit {
  /** The same on every visit, so that analytics can total it. */
  id: string;
  title: string;
  pageType: PageType;
  placement: string;
}

/** What the template prints into `data-mage-init`. */
export interface Options {
  unit: Unit;
  settings: Settings;
  context: Context;
  cartUrl: string;
}

/** The container's `data-state`. It has none until it nears the viewport. */
export type State = 'loading' | 'shown' | 'empty' | 'failed';

/** Each is triggered on the container with the prefix `magemix:`, and bubbles. */
export type EventName = 'request' | 'response' | 'render' | 'click' | 'add' | 'added';

export interface EventData {
  unit: Unit;
  settings: Settings;
  /** With `response` and later events. */
  products?: Product[];
  /** With `click`, `add` and `added`. */
  product?: Product;
  /** The product's place in `products`, from 0. */
  index?: number;
}
