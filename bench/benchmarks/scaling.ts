import path from 'node:path';
import { median, type Result } from '../support/benchmark.ts';
import { buildWithMagemix } from '../support/builders.ts';
import { interleave } from '../support/interleave.ts';
import type { Cost } from '../support/measure.ts';
import { generateProject } from '../support/project.ts';

/** Ten times the mixins must cost no more than ten times as much. */
export async function scaling(folder: string): Promise<Result> {
  const smallProject = generateProject(path.join(folder, 'small'), 50);
  const largeProject = generateProject(path.join(folder, 'large'), 500);
  const { small, large } = await interleave(5, {
    small: () => buildWithMagemix(smallProject),
    large: () => buildWithMagemix(largeProject),
  });
  const time = (costs: Cost[]): number[] => costs.map((cost) => cost.milliseconds);
  const memory = (costs: Cost[]): number[] => costs.map((cost) => cost.peakMiB);

  return {
    title: '500 mixins against 50',
    rows: [
      { label: 'time for 50', samples: time(small), unit: 'ms' },
      { label: 'time for 500', samples: time(large), unit: 'ms' },
      { label: 'peak memory for 50', samples: memory(small), unit: 'MiB' },
      { label: 'peak memory for 500', samples: memory(large), unit: 'MiB' },
    ],
    checks: [
      { label: 'time, 500 / 50', value: median(time(large)) / median(time(small)), atMost: 10 },
      { label: 'peak memory, 500 / 50', value: median(memory(large)) / median(memory(small)), atMost: 10 },
    ],
  };
}
