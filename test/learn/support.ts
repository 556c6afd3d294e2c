import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { OrderLines } from '../../build/learn/orders.ts';
import type { Orders } from '../../build/learn/orders.ts';
import { makeFolder } from '../support/folders.ts';

export const DAY = 24 * 60 * 60 * 1000;

export const times = <Item>(count: number, item: Item): Item[] => Array.from({ length: count }, () => item);

/** Each basket is its SKUs with spaces between them. */
export function ordersOf(baskets: string[], timeOf?: (index: number) => number): Orders {
  const lines = new OrderLines();
  for (const [index, basket] of baskets.entries())
    for (const sku of basket.split(' ')) lines.add(String(index), sku, timeOf?.(index));
  return lines.finish();
}

export function basketsOf({ baskets, skus }: Orders): string[][] {
  return Array.from({ length: baskets.length }, (_, order) =>
    Array.from(baskets.row(order), (each) => skus[each]!),
  );
}

export function fileWith(content: string | Buffer): string {
  const file = path.join(makeFolder('learn-'), 'orders.csv');
  writeFileSync(file, content);
  return file;
}
