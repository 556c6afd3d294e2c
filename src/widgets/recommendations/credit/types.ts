import type { Product } from '../types.ts';
import type { Unit } from '../view/types.ts';

/** A product in a unit. */
export interface Listing {
  unit: Unit;
  product: Product;
  /** From 0. */
  index: number;
  /** How many are in the cart. Known from `checkout` on. */
  quantity?: number;
}

export type Stage = 'add' | 'checkout' | 'step' | 'order';

/** A unit's claim to a product that the shopper chose in it. The widget stores one for each click. */
export interface Credit extends Listing {
  /** Of the click, and then of the add to cart. In milliseconds. */
  time: number;
  /** Absent until the product is in the cart. */
  stage?: Stage;
}

/** What comes with `magemix:credit`. */
export interface CreditDetail {
  stage: Stage;
  credits: Credit[];
  /** The code of the checkout step, at `step`. */
  step?: string;
  /** The order's entity id, at `order`. */
  orderId?: string;
}
