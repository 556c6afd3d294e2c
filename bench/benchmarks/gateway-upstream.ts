import type { Result } from '../support/benchmark.ts';
import { load, times } from '../support/gateway-load.ts';
import { REPLY, requestFor, withGateway, type Served, type Upstream } from '../support/gateway-servers.ts';

const CROWD = 1000;
const TROUBLES: Record<string, Upstream['answer']> = {
  hangs: () => {},
  'answers 500': (response) => response.writeHead(500).end(),
  'hangs up': (response) => response.destroy(),
};

/** A crowd costs the upstream one call, and an upstream in trouble costs shoppers no error. */
export async function gatewayUpstream(folder: string): Promise<Result> {
  const calls = await withGateway(folder, callsForCrowd, { timeoutMs: 30_000 });
  const rows: Result['rows'] = [];
  let errors = 0;
  for (const [trouble, answer] of Object.entries(TROUBLES)) {
    // A gateway each, or the pause that one trouble starts would hide the next.
    await withGateway(folder, async (gateway, upstream) => {
      upstream.answer = answer;
      const samples: number[] = [];
      const distinct = times(CROWD, (index) => requestFor(`SKU-${index}`));
      await load(`${gateway.url}/recommendations`, 200, distinct, (status, _, milliseconds) => {
        errors += Number(status !== 200);
        samples.push(milliseconds);
      });
      rows.push({ label: `reply when the upstream ${trouble}`, samples, unit: 'ms' });
    });
  }

  return {
    title: 'The gateway and its upstream',
    rows,
    checks: [
      { label: 'calls for 1,000 identical misses', value: calls, atMost: 1 },
      { label: 'replies other than 200, of 3,000', value: errors, atMost: 0 },
    ],
  };
}

async function callsForCrowd(gateway: Served, upstream: Upstream): Promise<number> {
  // Slow, so that the whole crowd arrives while the first call is still out.
  upstream.answer = (response) => setTimeout(() => response.end(REPLY), 2000);
  let answered = 0;
  const identical = times(CROWD, () => requestFor('POPULAR'));
  await load(
    `${gateway.url}/recommendations`,
    CROWD,
    identical,
    (_, body) => (answered += Number(body === REPLY)),
  );
  if (answered !== CROWD) throw new Error(`Only ${answered} of the crowd had the upstream's reply.`);
  return upstream.calls;
}
