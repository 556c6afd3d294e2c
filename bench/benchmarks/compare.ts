import path from 'node:path';
import { median, type Result } from '../support/benchmark.ts';
import { generateStore } from '../support/generate-store.ts';
import { interleave } from '../support/interleave.ts';
import { REPOSITORY } from '../support/project.ts';
import { runCommand, runNode, type Run } from '../support/store-commands.ts';

/** `compare` against one `check` of the newer store. Without two real stores, it takes two generated ones. */
export async function compareCheck(folder: string): Promise<Result> {
  const { MAGENTO_ROOT, MAGENTO_EARLIER } = process.env;
  const isReal = MAGENTO_ROOT && MAGENTO_EARLIER;
  const root = isReal ? MAGENTO_ROOT : generateStore(path.join(folder, 'now'), 500);
  const from = isReal ? MAGENTO_EARLIER : generateStore(path.join(folder, 'before'), 490);

  const { compare, check } = await interleave(5, {
    compare: async () => runCompare(from, root),
    check: async () => runCommand('check', root),
  });
  const [ours, peer] = [compare, check].map((runs) => runs.map(({ milliseconds }) => milliseconds));
  return {
    title: `compare against check, on ${isReal ? 'real' : 'generated'} stores`,
    rows: [
      { label: 'magemix compare', samples: ours!, unit: 'ms' },
      { label: 'magemix check', samples: peer!, unit: 'ms' },
    ],
    checks: [{ label: 'compare / check', value: median(ours!) / median(peer!), atMost: 2.5 }],
  };
}

function runCompare(from: string, root: string): Run {
  const args = [
    path.join(REPOSITORY, 'bin/magemix.js'),
    'compare',
    '--from',
    from,
    '--store',
    root,
    '--json',
  ];
  const run = runNode(args, {}, undefined, /^warning /);
  if (!JSON.parse(run.output).findings.length)
    throw new Error(`compare sees no change from ${from} to ${root}.`);
  return run;
}
