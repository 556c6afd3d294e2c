import { median, type Result } from '../support/benchmark.ts';
import { buildWithMagemix, buildWithVite, versionOf, VITE_7, VITE_8 } from '../support/builders.ts';
import { interleave } from '../support/interleave.ts';
import { generateProject } from '../support/project.ts';

/** Against bare Vite 8, which does none of our work, and Vite 7, the last version that can write AMD. */
export async function coldBuild(folder: string): Promise<Result> {
  const project = generateProject(folder, 50);
  const { magemix, vite7, vite8 } = await interleave(11, {
    magemix: async () => (await buildWithMagemix(project)).milliseconds,
    vite7: async () => (await buildWithVite(project, VITE_7)).milliseconds,
    vite8: async () => (await buildWithVite(project, VITE_8)).milliseconds,
  });

  return {
    title: 'Cold build of 50 mixins',
    rows: [
      { label: 'magemix build', samples: magemix, unit: 'ms' },
      { label: `Vite ${versionOf(VITE_7)}, AMD`, samples: vite7, unit: 'ms' },
      { label: `Vite ${versionOf(VITE_8)}, ES modules`, samples: vite8, unit: 'ms' },
    ],
    checks: [
      { label: 'magemix / Vite 8', value: median(magemix) / median(vite8), atMost: 1.2 },
      { label: 'magemix / Vite 7', value: median(magemix) / median(vite7) },
    ],
  };
}
