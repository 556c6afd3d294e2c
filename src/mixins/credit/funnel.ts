// The mixins load this with `import()`, so that neither its absence nor its faults reach Magento's code.
import $ from 'jquery';
import { recordPurchase } from '../../widgets/recommendations/data/history.ts';
import { hasConsent, read, write } from '../../widgets/recommendations/data/storage.ts';
import sendToGa4, { type Item } from './send.ts';
import type { Credit, CreditDetail, LastStore, Stage } from './types.ts';

/** From a click to the add to cart. */
const LEAD_MS = 30 * 60_000;
/** From the add to cart to the order. */
const CREDIT_MS = 7 * 24 * 3_600_000;

interface Line {
  product_id: string;
  qty: number;
  sku: string;
  product?: { sku: string };
}

/** Credits a product that is now in the cart to the last unit that led to it. */
export function added(productId: number): void {
  const [store, all] = load();
  const lead = all.findLast((each) => each.productId === productId);
  if (!store || !lead || lead.stage) return;
  const credit: Credit = { ...lead, stage: 'add', time: Date.now() };
  write(store, 'credits', [...all.filter((each) => each.productId !== productId), credit]);
  announce(store, { stage: 'add', credits: [credit] });
}

/** Moves on the credits whose products are still in the cart. Only the cart and checkout pages can call it. */
export function reach(stage: Exclude<Stage, 'add'>, more?: Partial<CreditDetail>): void {
  const [store, all] = load();
  const { storeCode, quoteItemData: lines }: { storeCode: string; quoteItemData: Line[] } = (window as any)
    .checkoutConfig;
  // Another website on this domain has its own consent and its own cart.
  if (store?.code !== storeCode) return;

  const credits = all.flatMap((credit) => {
    let quantity = 0;
    for (const line of lines) if (+line.product_id === credit.productId) quantity += +line.qty;
    // The cart's button and the first step both begin the checkout.
    const isDue = stage === 'checkout' ? credit.stage === 'add' : credit.stage;
    return quantity && isDue ? { ...Object.assign(credit, { stage }), quantity } : [];
  });
  write(store, 'credits', stage === 'order' ? undefined : all);
  // A line's own SKU is the variant's, which is never recommended.
  if (stage === 'order') recordPurchase(store, [...new Set(lines.map((line) => (line.product ?? line).sku))]);
  if (credits.length) announce(store, { stage, credits, ...more });
}

function load(): [LastStore | undefined, Credit[]] {
  const store = read({ websiteId: 0, cookieRestriction: false }, 'store') as LastStore | undefined;
  if (!store || !hasConsent(store)) return [undefined, []];
  const all = [read(store, 'credits')].flat() as Credit[];
  return [
    store,
    all.filter((each) => each?.unit && Date.now() - each.time < (each.stage ? CREDIT_MS : LEAD_MS)),
  ];
}

function announce({ currency }: LastStore, detail: CreditDetail): void {
  const items = detail.credits.map(({ unit, sku, name, price, index, quantity }): Item => ({
    item_id: sku,
    item_name: name,
    item_list_id: unit.id,
    item_list_name: unit.title,
    index,
    price,
    quantity,
  }));
  // Under GA4's own names, these would be counted beside the store's `add_to_cart` and `purchase`.
  sendToGa4(`magemix_${detail.stage}`, { currency, items, step: detail.step });
  try {
    $(document).trigger('magemix:credit', detail);
  } catch {
    // A listener's fault must not cost the next stage its turn.
  }
}
