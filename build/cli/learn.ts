import path from 'node:path';
import { readCsv } from '../learn/csv/index.ts';
import { evaluate, SHOWN, type Quality } from '../learn/evaluate.ts';
import { learn } from '../learn/model.ts';
import type { Input } from '../learn/orders.ts';
import { listsOf, publish, publishedIn } from '../learn/publish.ts';
import { createClient } from '../learn/rest/client.ts';
import { readStore } from '../learn/rest/index.ts';
import { DATE_ORDERS } from '../learn/times/dates.ts';
import { BuildError, UsageError } from '../shared/errors.ts';
import { count } from '../shared/wording.ts';
import { findStoreRoot } from '../store/files/index.ts';
import { defineCommand } from './command.ts';
import { printDiagnostics, toJson } from './print.ts';
import { progressBar } from './progress.ts';

const USUAL_OUT = 'pub/media/magemix/bought';
/** With fewer held-out orders, chance moves a score by more than ten points. */
const FEWEST_TO_JUDGE = 100;

type Source = Partial<Record<'orders' | 'url' | 'dates' | 'store-id', string>>;

export default defineCommand({
  flags: {
    orders: { value: 'FILE.csv', help: 'Order lines, with the columns order_id, sku and created_at' },
    url: { value: 'STORE', help: 'Read the orders from this store, with the token in MAGENTO_TOKEN' },
    'store-id': { value: 'IDS', help: 'Learn only from these store views, such as 1,2' },
    out: { value: 'DIR', help: `Where to write (default: ${USUAL_OUT} in the Magento root, or here)` },
    json: { help: 'Print the lists. Without --out, nothing is written' },
    dates: { value: 'ORDER', help: 'day-first, month-first or year-first, for dates such as 01/02/24' },
  },

  async run({ json, out: given, ...source }) {
    const out = given ?? (json ? undefined : path.join(findStoreRoot() ?? '.', USUAL_OUT));
    // A folder that cannot be used should not cost an hour of reading first.
    if (out) publishedIn(out);

    const { orders, warnings } = await read(source);
    printDiagnostics(warnings, 'warning');
    if (!orders.baskets.length) {
      const where = source['store-id'] ? ` with the store id ${source['store-id']}` : '';
      const message = `There are no orders${where} to learn from, so nothing was written.`;
      throw new BuildError({ file: source.orders, message });
    }
    const lists = listsOf(learn(orders), orders.skus);
    if (out) publish(lists, out);
    if (json) console.log(toJson(lists));

    const listed = Object.keys(lists.products).length;
    const report = [
      `Learnt from ${count(orders.baskets.length, 'order')}: lists for ${listed} of ${count(orders.skus.length, 'product')}.`,
      ...qualityLines(evaluate(orders)),
      ...(out ? [`Wrote ${out}`] : []),
    ];
    console[json ? 'error' : 'log'](report.join('\n'));
    return 0;
  },
});

function read({ orders, url, dates, 'store-id': ids }: Source): Promise<Input> {
  if (Boolean(orders) === Boolean(url)) throw new UsageError('Give either --orders FILE.csv or --url STORE.');
  const first = DATE_ORDERS.find((order) => dates === `${order}-first`);
  if (dates && !first)
    throw new UsageError(`--dates takes day-first, month-first or year-first, not "${dates}".`);
  if (ids !== undefined && !/^\d{1,5}(?:, *\d{1,5})*$/.test(ids))
    throw new UsageError(`--store-id takes the numbers of store views, such as 1,2, not "${ids}".`);
  const storeIds = ids?.split(',').map(Number);
  if (orders) return readCsv(orders, first, storeIds);
  const client = createClient(url!, process.env['MAGENTO_TOKEN']);
  return readStore(client, progressBar(process.stderr, 'orders'), storeIds);
}

function qualityLines(quality: Quality | undefined): string[] {
  if (!quality) return ['The latest fifth of the orders has none with two products, so there is no score.'];
  const { orders, learnt, bestSellers } = quality;
  const verdict =
    orders < FEWEST_TO_JUDGE
      ? 'These are too few orders to judge by.'
      : learnt > bestSellers + 0.01
        ? 'The learnt lists do better. Add "bought" to the sources.'
        : 'The learnt lists do no better than best sellers.';
  return [
    `On the latest ${count(orders, 'order')} of two or more products, held out, how often one of ${SHOWN} suggestions was in the order:`,
    `  Bought together  ${learnt.toFixed(3)}`,
    `  Best sellers     ${bestSellers.toFixed(3)}`,
    verdict,
  ];
}
