import path from 'node:path';
import { makeFolder } from '../support/folders.ts';
import { buildProject, REPOSITORY } from '../support/project.ts';

/** Builds a project of `examples/` into a folder that lasts until the test file ends. A warning fails it. */
export async function buildExample(name: string, { minify = false } = {}): Promise<string> {
  const out = makeFolder('magemix-example-');
  const { warnings } = await buildProject(path.join(REPOSITORY, 'examples', name), { out, minify });
  if (warnings.length) throw new Error(`${name} built with warnings:\n${JSON.stringify(warnings, null, 2)}`);
  return out;
}
