import { appendFileSync } from 'node:fs';
import path from 'node:path';
import { MB_PER_MIB, median, type Result } from '../support/benchmark.ts';
import { interleave } from '../support/interleave.ts';
import { REPOSITORY } from '../support/project.ts';
import { runNode, type Run } from '../support/store-commands.ts';

const PRODUCTS = 20_000;
const YEAR_MS = 365 * 24 * 60 * 60 * 1000;

/** Ten times the order lines must take no more than ten times as long. */
export async function learnScaling(folder: string): Promise<Result> {
  const [few, many] = [500_000, 5_000_000].map((lines) => writeOrders(folder, lines)) as [string, string];
  const { small, large } = await interleave(3, {
    small: async () => learn(few),
    large: async () => learn(many),
  });
  const [short, long] = [small, large].map((runs) => runs.map(({ milliseconds }) => milliseconds));
  const peak = Math.max(...large.map(({ peakMiB }) => peakMiB)) * MB_PER_MIB;
  return {
    title: 'learn from five million order lines against half a million',
    rows: [
      { label: 'Half a million', samples: short!, unit: 'ms' },
      { label: 'Five million', samples: long!, unit: 'ms' },
    ],
    checks: [
      { label: 'Time, five million / half a million', value: median(long!) / median(short!), atMost: 10 },
      { label: 'Peak memory in MB', value: peak, atMost: 1000 },
    ],
  };
}

function learn(file: string): Run {
  const run = runNode([
    path.join(REPOSITORY, 'bin/magemix.js'),
    'learn',
    '--orders',
    file,
    '--out',
    `${file}.out`,
  ]);
  if (!run.output.includes('The learnt lists do better'))
    throw new Error(`learn found no pattern: ${run.output}`);
  return run;
}

/** A year of orders of one to eight products, which lie near each other in a catalogue with a few best sellers. */
function writeOrders(folder: string, lines: number): string {
  const file = path.join(folder, `${lines}.csv`);
  let seed = 1;
  const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  let text = 'order_id,sku,created_at\n';
  for (let line = 0, order = 100_000_001; line < lines; order++) {
    const time = new Date(Date.UTC(2024, 0) + (YEAR_MS * line) / lines)
      .toISOString()
      .slice(0, 19)
      .replace('T', ' ');
    const first = Math.floor(PRODUCTS * random() ** 3);
    for (let left = 1 + Math.floor(8 * random()); left > 0; left--, line++)
      text += `${order},SKU-${first + Math.floor(30 * random())},${time}\n`;
    if (text.length < 1e6 && line < lines) continue;
    appendFileSync(file, text);
    text = '';
  }
  return file;
}
