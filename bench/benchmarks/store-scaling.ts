import path from 'node:path';
import { median, type Result } from '../support/benchmark.ts';
import { generateCrowdedStore, generateStore } from '../support/generate-store.ts';
import { interleave } from '../support/interleave.ts';
import { runCommand, STORE_COMMANDS, type Run, type StoreCommand } from '../support/store-commands.ts';

const MEASURES = [
  { name: 'time', key: 'milliseconds', unit: 'ms' },
  { name: 'peak memory', key: 'peakMiB', unit: 'MiB' },
] as const;

/** Ten times the modules must cost no more than ten times as much. */
export function storeScaling(folder: string): Promise<Result> {
  return tenfold(folder, 'modules', 200, generateStore, STORE_COMMANDS);
}

/** So must ten times the mixins on the same three targets. */
export function chainScaling(folder: string): Promise<Result> {
  return tenfold(folder, 'mixins on three targets', 120, generateCrowdedStore, ['check']);
}

async function tenfold(
  folder: string,
  what: string,
  few: number,
  generate: (root: string, count: number) => string,
  commands: readonly StoreCommand[],
): Promise<Result> {
  const many = few * 10;
  const smallRoot = generate(path.join(folder, 'small'), few);
  const largeRoot = generate(path.join(folder, 'large'), many);
  const result: Result = { title: `A store of ${many} ${what} against ${few}`, rows: [], checks: [] };

  for (const command of commands) {
    const runs = await interleave(3, {
      small: async () => verified(command, smallRoot, few),
      large: async () => verified(command, largeRoot, many),
    });
    for (const { name, key, unit } of MEASURES) {
      const [small, large] = [runs.small.map((run) => run[key]), runs.large.map((run) => run[key])];
      const label = `${command}, ${name}`;
      result.rows.push(
        { label: `${label} for ${few}`, samples: small, unit },
        { label: `${label} for ${many}`, samples: large, unit },
      );
      result.checks.push({
        label: `${label}, ${many} / ${few}`,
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
