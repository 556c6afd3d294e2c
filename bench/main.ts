import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { checkEslint } from './benchmarks/check-eslint.ts';
import { coldBuild } from './benchmarks/cold-build.ts';
import { compareCheck, compareScaling } from './benchmarks/compare.ts';
import { gatewayHits } from './benchmarks/gateway-hits.ts';
import { gatewayMemory } from './benchmarks/gateway-memory.ts';
import { gatewayUpstream } from './benchmarks/gateway-upstream.ts';
import { gateway } from './benchmarks/gateway.ts';
import { learnScaling } from './benchmarks/learn.ts';
import { lsp, lspMemory } from './benchmarks/lsp.ts';
import { scaling } from './benchmarks/scaling.ts';
import { chainScaling, storeScaling } from './benchmarks/store-scaling.ts';
import { store } from './benchmarks/store.ts';
import { storefrontCost, storefrontMemory } from './benchmarks/storefront.ts';
import { watchRebuild } from './benchmarks/watch-rebuild.ts';
import { widget } from './benchmarks/widget.ts';
import { formatResult, isMet, type Benchmark } from './support/benchmark.ts';

const BENCHMARKS: Record<string, Benchmark> = {
  'cold-build': coldBuild,
  'watch-rebuild': watchRebuild,
  scaling,
  storefront: storefrontCost,
  'storefront-memory': storefrontMemory,
  store,
  'check-eslint': checkEslint,
  lsp,
  'lsp-memory': lspMemory,
  compare: compareCheck,
  'compare-scaling': compareScaling,
  'store-scaling': storeScaling,
  'chain-scaling': chainScaling,
  learn: learnScaling,
  widget,
  gateway,
  'gateway-upstream': gatewayUpstream,
  'gateway-hits': gatewayHits,
  'gateway-memory': gatewayMemory,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}

const load = os.loadavg()[0]?.toFixed(1);
console.log(
  `Node ${process.version}, ${os.availableParallelism()} cores (${os.cpus()[0]?.model}), load ${load}`,
);

const scratch = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'magemix-bench-')));
try {
  for (const name of names) {
    const folder = path.join(scratch, name);
    mkdirSync(folder);
    const result = await BENCHMARKS[name]!(folder);
    console.log(`\n${formatResult(result)}`);
    if (!result.checks.every(isMet)) process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
