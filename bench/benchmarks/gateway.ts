import { median, type Result } from '../support/benchmark.ts';
import { load, times } from '../support/gateway-load.ts';
import { REPLY, requestFor, serveBare, withGateway, type Served } from '../support/gateway-servers.ts';
import { interleave } from '../support/interleave.ts';

const REQUESTS = 10_000;
const CONNECTIONS = 32;
const BODIES = Array.from({ length: 200 }, (_, index) => requestFor(`SKU-${index}`));

/** Requests per second: of the clock, and of the server's processor time. */
interface Run {
  rate: number;
  busyRate: number;
}

/** Cached replies against a Hono route that only reads the same request and sends the same reply. */
export function gateway(folder: string): Promise<Result> {
  return withGateway(folder, async (served, upstream) => {
    const bare = await serveBare();
    const runs = await interleave(11, {
      bare: () => run(bare, '/recommendations'),
      unread: () => run(bare, '/unread'),
      gateway: () => run(served, '/recommendations'),
    }).finally(() => bare.stop());
    if (upstream.calls !== BODIES.length) throw new Error(`The upstream was called ${upstream.calls} times.`);
    const rates = (samples: Run[]): number[] => samples.map(({ rate }) => rate);
    const against = (other: Run[], figure: keyof Run): number =>
      median(runs.gateway.map((each, round) => each[figure] / other[round]![figure]));

    return {
      title: "The gateway's cached replies against a bare Hono route",
      rows: [
        { label: 'gateway', samples: rates(runs.gateway), unit: '/s' },
        { label: 'bare route', samples: rates(runs.bare), unit: '/s' },
        { label: 'bare route that ignores the body', samples: rates(runs.unread), unit: '/s' },
      ],
      checks: [
        { label: 'gateway / bare route', value: against(runs.bare, 'rate'), atLeast: 0.7 },
        { label: 'the same, per processor second', value: against(runs.bare, 'busyRate') },
        { label: 'gateway / the one that ignores it', value: against(runs.unread, 'rate') },
      ],
    };
  });
}

async function run(server: Served, route: string): Promise<Run> {
  let wrong = 0;
  const next = times(REQUESTS, (index) => BODIES[index % BODIES.length]!);
  const spent = await server.microseconds();
  const started = performance.now();
  await load(server.url + route, CONNECTIONS, next, (_, body) => (wrong += Number(body !== REPLY)));
  const rate = (REQUESTS / (performance.now() - started)) * 1000;
  if (wrong) throw new Error(`${route} gave ${wrong} wrong replies.`);
  return { rate, busyRate: (REQUESTS / ((await server.microseconds()) - spent)) * 1e6 };
}
