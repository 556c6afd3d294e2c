import type { Card } from '../types.ts';

/** A product in one of Magento's lists, in another unit, or in the cart's table. */
const LISTED = 'main :is(.product-item, .cart.item) :is(a, [data-product-id])';

/** Makes a test of whether the page shows a product somewhere outside `unit`. */
export function listedOutside(unit: Element): (card: Card) => boolean {
  // A link can have a category in its address, and a product can be without the price box that has its id.
  const idsAndLinks = [...document.querySelectorAll<HTMLAnchorElement>(LISTED)]
    .filter((node) => !unit.contains(node))
    .map((node) => node.dataset.productId ?? node.href);
  return ({ id, url }) => idsAndLinks.includes(`${id}`) || idsAndLinks.includes(url);
}
