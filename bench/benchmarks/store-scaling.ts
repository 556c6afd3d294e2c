import path from 'node:path';
import { median, type Result } from '../support/benchmark.ts';
import { generateStore } from '../support/generate-store.ts';
import { interleave } from '../support/interleave.ts';
import { runCommand, STORE_COMMANDS, type Run, type StoreCommand } from '../support/store-commands.ts';

const [FEW, MANY] = [200, 2000];

const MEASURES = [
  { name: 'time', key: 'milliseconds', unit: 'ms' },
  { name: 'peak memory', key: 'peakMiB', unit: 'MiB' },
] as const;

/** Ten times the modules must cost no more than ten times as much. */
export async function storeScaling(folder: string): Promise<Result> {
  const smallRoot = generateStore(path.join(folder, 'small'), FEW);
  const largeRoot = generateStore(path.join(folder, 'large'), MANY);
  const result: Result = { title: `A store of ${MANY} modules against ${FEW}`, rows: [], checks: [] };

  for (const command of STORE_COMMANDS) {
    const runs = await interleave(3, {
      small: async () => verified(command, smallRoot, FEW),
      large: async () => verified(command, largeRoot, MANY),
    });
    for (const { name, key, unit } of MEASURES) {
      const [small, large] = [runs.small.map((run) => run[key]), runs.large.map((run) => run[key])];
      const label = `${command}, ${name}`;
      result.rows.push(
        { label: `${label} for ${FEW}`, samples: small, unit },
        { label: `${label} for ${MANY}`, samples: large, unit },
      );
      result.checks.push({
        label: `${label}, ${MANY} / ${FEW}`,
        value: median(large) / median(small),
        atMost: 10,
      });
    }
  }
  return result;
}

/** Throws unless the command has read every module's target and mixin. */
function verified(command: StoreCommand, root: string, count: number): Run {
  const run = runCommand(command, root);
  const { targets, findings } = JSON.parse(run.output);
  const found: unknown[] =
    command === 'explain'
      ? Object.values<any>(targets).filter(
          ({ shape, mixins }) => shape.methods?.length === 2 && mixins[0]?.touches.length === 2,
        )
      : findings.filter(({ code }: { code: string }) => code === 'method-missing');
  if (found.length !== count) throw new Error(`${command} accounts for ${found.length} of ${count} modules.`);
  return run;
}
