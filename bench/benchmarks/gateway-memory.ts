import type { Result } from '../support/benchmark.ts';
import { load, times } from '../support/gateway-load.ts';
import { requestFor, withGateway } from '../support/gateway-servers.ts';

const STEP = 25_000;
const MIB = 1024 * 1024;

/** Once the cache is full, more keys must take no more memory. */
export function gatewayMemory(folder: string): Promise<Result> {
  return withGateway(folder, async (gateway, upstream) => {
    const usages: NodeJS.MemoryUsage[] = [];
    for (let step = 0; step < 4; step++) {
      const next = times(STEP, (index) => requestFor(`SKU-${step}-${index}`));
      await load(`${gateway.url}/recommendations`, 16, next, () => {});
      usages.push(await gateway.memory());
    }
    if (upstream.calls !== 4 * STEP) throw new Error(`The upstream was called ${upstream.calls} times.`);
    const [, half, , all] = usages;

    return {
      title: "The gateway's memory over 100,000 distinct keys",
      rows: [
        ...usages.map(({ heapUsed }, step) => ({
          label: `heap after ${((step + 1) * STEP).toLocaleString('en')}`,
          samples: [heapUsed / MIB],
          unit: 'MiB',
        })),
        { label: 'resident', samples: usages.map(({ rss }) => rss / MIB), unit: 'MiB' },
      ],
      checks: [
        { label: 'heap, 100,000 / 50,000', value: all!.heapUsed / half!.heapUsed, atMost: 1.1 },
        { label: 'resident, 100,000 / 50,000', value: all!.rss / half!.rss },
      ],
    };
  });
}
