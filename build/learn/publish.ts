import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { FORMAT_VERSION, keyOf, shardOf, type BoughtIndex } from '../../src/bought/format.ts';
import { writeAtomically } from '../shared/atomic-write.ts';
import { UsageError } from '../shared/errors.ts';
import { readJsonIfSound } from '../shared/text-file.ts';
import type { Model } from './model.ts';

/** What `learn --json` prints. Lists are best first. */
export interface Lists {
  popular: string[];
  products: Record<string, string[]>;
}

/** In bytes. With these, the index and one shard stay under 10 kB. */
const LARGEST_LIST = 1600;
const LARGEST_SHARD = 8000;
const USUAL_SHARD = 3000;
const GENERATION = /^[\da-f]{16}$/;

export function listsOf({ popular, related }: Model, skus: string[]): Lists {
  const named = (products: number[]): string[] => {
    const list = products.map((product) => skus[product]!);
    while (Buffer.byteLength(JSON.stringify(list)) > LARGEST_LIST) list.pop();
    return list;
  };
  const entries = related.flatMap((list, product) => (list.length ? [[skus[product]!, named(list)]] : []));
  return { popular: named(popular), products: Object.fromEntries(entries) };
}

/** The generation that a folder serves now. It throws if the folder's index is not one of ours. */
export function publishedIn(folder: string): string | undefined {
  const file = path.join(folder, 'index.json');
  if (!existsSync(file)) return undefined;
  const { version, generation } = readJsonIfSound(file) ?? {};
  if (version === FORMAT_VERSION && GENERATION.test(generation)) return generation;
  throw new UsageError(`${file} is not an index that this version wrote. Move it, or give another --out.`);
}

/** Writes a new generation, and only then the index that names it. */
export function publish({ popular, products }: Lists, folder: string): void {
  const previous = publishedIn(folder);
  const shards = shardsOf(products);
  const generation = createHash('sha256').update(shards.join()).digest('hex').slice(0, 16);
  mkdirSync(folder, { recursive: true });
  for (const [number, text] of shards.entries())
    writeAtomically(path.join(folder, generation, `${number}.json`), text);
  const index: BoughtIndex = { version: FORMAT_VERSION, generation, shards: shards.length, popular };
  writeAtomically(path.join(folder, 'index.json'), JSON.stringify(index));
  if (previous && previous !== generation) removeBefore(folder, previous, generation);
}

function shardsOf(products: Lists['products']): string[] {
  const members = Object.entries(products).map(
    ([sku, list]) => [sku, `${JSON.stringify(keyOf(sku))}:${JSON.stringify(list)}`] as const,
  );
  const size = members.reduce((sum, [, text]) => sum + Buffer.byteLength(text), 1);
  for (let count = Math.ceil(size / USUAL_SHARD); ; count = Math.ceil(count * 1.3)) {
    const shards = Array.from({ length: count }, (): string[] => []);
    for (const [sku, text] of members) shards[shardOf(sku, count)]!.push(text);
    const texts = shards.map((each) => `{${each.join()}}`);
    if (texts.every((text) => Buffer.byteLength(text) <= LARGEST_SHARD)) return texts;
  }
}

/** A cached index may still name the previous generation, and a later one may be another run's. */
function removeBefore(folder: string, previous: string, current: string): void {
  const timeOf = (name: string): number =>
    statSync(path.join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? NaN;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const { name } = entry;
    if (!entry.isDirectory() || !GENERATION.test(name) || name === previous || name === current) continue;
    const isOurs = readdirSync(path.join(folder, name)).every((file) => /^\.?\d+\.json/.test(file));
    if (isOurs && timeOf(name) <= timeOf(previous)) rmSync(path.join(folder, name), { recursive: true });
  }
}
