import type { Unit } from '../../widgets/recommendations/analytics/detail.ts';
import type { ConsentRules } from '../../widgets/recommendations/types.ts';

/** A unit's claim to a product that the shopper chose in it. */
export interface Credit {
  unit: Unit;
  productId: number;
  sku: string;
  name: string;
  /** As the unit showed it. */
  price: number | undefined;
  /** The product's place in the unit, from 0. */
  index: number | undefined;
  /** When it last moved on, in milliseconds. */
  time: number;
  /** Absent until the product is in the cart. */
  stage?: Stage;
  /** How many are in the cart. Known from `checkout` on. */
  quantity?: number;
}

export type Stage = 'add' | 'checkout' | 'step' | 'order';

/** What comes with `magemix:credit`. */
export interface CreditDetail {
  stage: Stage;
  credits: Credit[];
  /** The code of the checkout step, at `step`. */
  step?: string;
  /** The order's entity id, at `order`. */
  orderId?: string;
}

/** What a unit leaves behind for pages that have none, such as the checkout. */
export interface LastStore extends ConsentRules {
  code: string;
  currency: string;
}
