import type { Context, Product, Settings } from '../types.ts';

/** See `FindProducts`. */
export async function findProducts(
  _settings: Settings,
  _context: Context,
  _signal?: AbortSignal,
): Promise<Product[]> {
  return [];
}
