import path from 'node:path';
import { median, type Result } from '../support/benchmark.ts';
import { generateStore, generateStoreWithCopy } from '../support/generate-store.ts';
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

const LINES: Record<string, (index: number) => string> = {
  distinct: (index) => `list.push(${index});`,
  repeated: (index) => ['list.push({', `code: ${index},`, 'on: true,', "zone: 'eu'", '});'][index % 5]!,
  equal: () => 'list.push(0);',
};

/** A copy of ten times the lines, where each side has one change, must take no more than ten times as long. */
export async function compareScaling(folder: string): Promise<Result> {
  const [few, many] = [5000, 50_000];
  const result: Result = { title: `compare on ${many} lines against ${few}`, rows: [], checks: [] };
  for (const [kind, lineAt] of Object.entries(LINES)) {
    const timer = (length: number): (() => Promise<number>) => {
      const script = (changed = -1): string => {
        const lines = Array.from({ length }, (_, index) =>
          index === changed ? lineAt(index).replace(/\d+/, '-1') : lineAt(index),
        );
        return `define([], function () {\nvar list = [];\n${lines.join('\n')}\nreturn list;\n});\n`;
      };
      const [from, root] = [script(), script(11)].map((original, index) =>
        generateStoreWithCopy(path.join(folder, `${kind}-${length}-${index}`), original, script(length - 9)),
      );
      return async () => {
        const { output, milliseconds } = runCompare(from!, root!, '--merge', '--dry-run');
        const [{ line, merge }] = JSON.parse(output).findings;
        if (line !== 14 || merge?.status !== 'mergeable') throw new Error(`compare is wrong: ${output}`);
        return milliseconds;
      };
    };
    const { small, large } = await interleave(5, { small: timer(few), large: timer(many) });
    result.rows.push(
      { label: `${few} ${kind} lines`, samples: small, unit: 'ms' },
      { label: `${many} ${kind} lines`, samples: large, unit: 'ms' },
    );
    result.checks.push({
      label: `${kind}, ${many} / ${few}`,
      value: median(large) / median(small),
      atMost: 10,
    });
  }
  return result;
}

function runCompare(from: string, root: string, ...flags: string[]): Run {
  const args = [
    path.join(REPOSITORY, 'bin/magemix.js'),
    'compare',
    '--from',
    from,
    '--store',
    root,
    '--json',
    ...flags,
  ];
  const run = runNode(args, {}, undefined, /^warning |^.*: It would merge/);
  if (!JSON.parse(run.output).findings.length)
    throw new Error(`compare sees no change from ${from} to ${root}.`);
  return run;
}
