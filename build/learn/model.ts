import { Table, type Orders } from './orders.ts';

/** Lists of products, best first. */
export interface Model {
  popular: number[];
  /** For each product, what is bought with it. */
  related: number[][];
}

/** The widget shows at most this many. */
const LONGEST_LIST = 24;
/** The files are public, and a rarer pair could tell what one customer bought. */
const FEWEST_ORDERS = 3;
/** A larger order is a trader's, and its pairs would take most of the time. */
const LARGEST_ORDER = 200;
const HALF_LIFE_MS = 90 * 24 * 60 * 60 * 1000;
/** A quiet shop forgets more slowly: at least this many orders have half their weight or more. */
const FRESH_ORDERS = 5000;
/** What is left of an order's weight once the list has one of its products. It varies the list. */
const KEPT_WEIGHT = 0.5;

/** Counts pairs in the first `count` orders. Recent and small orders weigh more. */
export function learn(orders: Orders, count: number = orders.baskets.length): Model {
  const { skus, baskets } = orders;
  const recency = recencyOf(orders, count);
  const sales = new Float64Array(skus.length);
  for (let order = 0; order < count; order++) {
    const basket = baskets.row(order);
    // Best sellers change more slowly than pairs do, so age counts half as much.
    const weight = Math.sqrt(recency[order]! / basket.length);
    for (const product of basket) sales[product]! += weight;
  }
  const ordersOf = new Table(skus.length, (add) => {
    for (let order = 0; order < count; order++) {
      const basket = baskets.row(order);
      if (basket.length > 1 && basket.length <= LARGEST_ORDER) for (const each of basket) add(each, order);
    }
  });

  const scores = new Float64Array(skus.length);
  const shared = new Int32Array(skus.length);
  const weightOf = (order: number, { length }: Int32Array): number => recency[order]! / Math.sqrt(length - 1);

  function relatedTo(product: number): number[] {
    const partners: number[] = [];
    let open = Array.from(ordersOf.row(product), (order) => ({ order, basket: baskets.row(order) }));
    for (const { order, basket } of open) {
      const weight = weightOf(order, basket);
      for (const other of basket) {
        if (shared[other]!++ === 0) partners.push(other);
        scores[other]! += weight;
      }
    }

    const candidates = partners.filter((each) => each !== product && shared[each]! >= FEWEST_ORDERS);
    const list: number[] = [];
    while (candidates.length && list.length < LONGEST_LIST) {
      const best = takeBest(candidates, scores);
      list.push(best);
      open = open.filter(({ order, basket }) => {
        if (!basket.includes(best)) return true;
        const loss = (1 - KEPT_WEIGHT) * weightOf(order, basket);
        for (const other of basket) scores[other]! -= loss;
        return false;
      });
    }
    for (const other of partners) scores[other] = shared[other] = 0;
    return list;
  }

  const sold = [...skus.keys()].filter((product) => sales[product]! > 0);
  return {
    popular: Array.from({ length: Math.min(sold.length, LONGEST_LIST) }, () => takeBest(sold, sales)),
    related: skus.map((_, product) => relatedTo(product)),
  };
}

/** From 1 for the latest order towards 0. Without times, an order's place in the sequence stands for its time. */
function recencyOf({ times }: Orders, count: number): Float64Array {
  const ageOf = (order: number): number => (times ? times[count - 1]! - times[order]! : count - 1 - order);
  const usual = times ? HALF_LIFE_MS : Math.max(count / 4, FRESH_ORDERS);
  const halfLife = Math.max(usual, ageOf(Math.max(count - FRESH_ORDERS, 0)));
  return new Float64Array(count).map((_, order) => 2 ** (-ageOf(order) / halfLife));
}

/** Removes and returns the product with the highest score. A tie goes to the first SKU. */
function takeBest(products: number[], scores: Float64Array): number {
  let best = products[0]!;
  for (const each of products) {
    if (scores[each]! > scores[best]! || (scores[each] === scores[best] && each < best)) best = each;
  }
  products.splice(products.indexOf(best), 1);
  return best;
}
