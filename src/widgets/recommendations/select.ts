import type { Product } from './types.ts';

/** The first `limit` candidates that can be bought, each once, and never the product being viewed. */
export function selectProducts(candidates: Product[], currentSku: string, limit: number): Product[] {
  // Magento does not tell SKUs apart by case.
  const seen = new Set([currentSku.toLowerCase()]);
  const selected: Product[] = [];
  for (const product of candidates) {
    const key = product.sku.toLowerCase();
    if (selected.length < limit && product.inStock && !seen.has(key)) selected.push(product);
    seen.add(key);
  }
  return selected;
}
