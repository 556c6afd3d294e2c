import type { PageType, Product, Settings } from '../types.ts';

export interface Unit {
  id: string;
  title: string;
  pageType: PageType;
  placement: string;
}

/** What comes with each of the widget's `magemix:*` events. */
export interface Detail {
  unit: Unit;
  settings: Settings;
  products?: Product[];
  product?: Product;
  index?: number;
}
