import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { learn } from '../build/learn/model.ts';
import { OrderLines } from '../build/learn/orders.ts';
import { listsOf, publish } from '../build/learn/publish.ts';

/** Invented orders: how many there were of each basket. */
const BASKETS: [times: number, skus: string[]][] = [
  [14, ['TENT-2', 'PEGS-8']],
  [9, ['TENT-2', 'BAG-3', 'MAT-1']],
  [5, ['TENT-2', 'LAMP-1', 'PEGS-8']],
  [3, ['TENT-2', 'STOVE-1', 'MUG-1', 'FLASK-1']],
  [7, ['TENT-4', 'LAMP-1', 'PEGS-8']],
  [4, ['TENT-4', 'BAG-3']],
  [12, ['BAG-3', 'MAT-1']],
  [11, ['STOVE-1', 'MUG-1']],
  [8, ['FLASK-1', 'MUG-1']],
  [20, ['MUG-1']],
];

/** What `magemix learn` writes for those orders: each file's text, by its address under `folderUrl`. */
export function learnBought(folderUrl: string): Map<string, string> {
  const lines = new OrderLines();
  const baskets = BASKETS.flatMap(([times, skus]) => Array.from({ length: times }, () => skus));
  for (const [order, skus] of baskets.entries()) {
    for (const sku of skus) lines.add(`${order}`, sku);
  }
  const orders = lines.finish();

  const folder = mkdtempSync(path.join(tmpdir(), 'magemix-demo-'));
  try {
    publish(listsOf(learn(orders), orders.skus), folder);
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
      file.endsWith('.json'),
    );
    return new Map(
      files.map((file) => [
        folderUrl + file.replaceAll(path.sep, '/'),
        readFileSync(path.join(folder, file), 'utf8'),
      ]),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
