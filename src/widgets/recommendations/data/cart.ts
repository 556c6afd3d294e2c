import type { Card } from '../types.ts';
import { attempt } from './attempt.ts';

interface CartItem {
  product_id: string;
  /** For a configurable product, the variant's. */
  product_sku: string;
  /** The product's own, from `Plugin/AddProductSku.php`. A copy from before the module was installed lacks it. */
  magemix_sku?: string;
}

/** Newest first, from Magento's own copy of its customer data. */
export function cart(): CartItem[] {
  const items = (): CartItem[] => JSON.parse(localStorage.getItem('mage-cache-storage')!).cart.items;
  return attempt(() => items().filter((item) => item.product_sku)) ?? [];
}

export function isInCart({ id }: Card, items: CartItem[] = cart()): boolean {
  return items.some((item) => Number(item.product_id) === id);
}
