// The mixins load this with `import()`, so that neither its absence nor its faults reach Magento's code.
import $ from 'jquery';
import recommendations from '../../recommendations.ts';
import type { Shared } from '../shared.ts';
import type { Store } from '../types.ts';
import sendToGa4 from './send.ts';
import type { Credit, CreditDetail, Stage } from './types.ts';

const { lastStore, readList, recordPurchase, writeList }: Shared = recommendations.prototype.shared;

/** From the click to the add to cart. */
const LEAD_MS = 30 * 60_000;
/** From the add to cart to the order. */
const CREDIT_MS = 7 * 24 * 3_600_000;

interface CheckoutConfig {
  storeCode: string;
  quoteItemData: { product_id: string; qty: number; product: { sku: string } }[];
}

/** Credits a product that is now in the cart to the last unit that led to it. */
export function added(productId: number): void {
  const [store, all] = load();
  const lead = all.findLast((each) => each.product.id === productId);
  if (!lead || lead.stage) return;
  lead.stage = 'add';
  lead.time = Date.now();
  writeList(store!, 'credits', [...all.filter((each) => each.product.id !== productId), lead]);
  announce(store!, { stage: 'add', credits: [lead] });
}

/** Moves on the credits whose products are still in the cart. For the cart and checkout pages. */
export function reach(stage: Exclude<Stage, 'add'>, more?: Partial<CreditDetail>): void {
  const [store, all] = load();
  const { storeCode, quoteItemData: lines }: CheckoutConfig = (window as any).checkoutConfig;
  // Another website on this domain has its own consent and its own cart.
  if (!store || store.code !== storeCode) return;

  for (const credit of all) {
    const own = lines.filter((line) => Number(line.product_id) === credit.product.id);
    credit.quantity = own.reduce((sum, line) => sum + Number(line.qty), 0);
  }
  // The cart's button and the first step both begin the checkout, and only the first counts.
  const isDue = (credit: Credit): boolean =>
    stage === 'checkout' ? credit.stage === 'add' : Boolean(credit.stage);
  const credits = all.filter((credit) => credit.quantity && isDue(credit));
  for (const credit of credits) credit.stage = stage;
  writeList(store, 'credits', stage === 'order' ? undefined : all);
  // A line's own SKU is the variant's, which is never recommended.
  if (stage === 'order') recordPurchase(store, [...new Set(lines.map((line) => line.product.sku))]);
  if (credits.length) announce(store, { stage, credits, ...more });
}

/** The settings of the last page that had a unit, and the live credits. None without consent. */
function load(): [Store | undefined, Credit[]] {
  const store = lastStore();
  const all = store ? readList<Credit>(store, 'credits') : [];
  const isLive = (each: Credit): boolean =>
    each.product && Date.now() - each.time < (each.stage ? CREDIT_MS : LEAD_MS);
  return [store, all.filter(isLive)];
}

function announce({ currency }: Store, detail: CreditDetail): void {
  // Under GA4's own names, these would be counted beside the store's `add_to_cart` and `purchase`.
  sendToGa4(`magemix_${detail.stage}`, detail.credits, { currency, step: detail.step });
  try {
    $(document).trigger('magemix:credit', detail);
  } catch {
    // A listener's fault must not cost the next stage its turn.
  }
}
