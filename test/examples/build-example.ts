import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { buildProject, REPOSITORY } from '../support/project.ts';

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** Builds a project of `examples/` into a folder that lasts until the test file ends. A warning fails it. */
export async function buildExample(name: string, { minify = false } = {}): Promise<string> {
  const out = mkdtempSync(path.join(tmpdir(), 'magemix-example-'));
  folders.push(out);
  const { warnings } = await buildProject(path.join(REPOSITORY, 'examples', name), { out, minify });
  if (warnings.length) throw new Error(`${name} built with warnings:\n${JSON.stringify(warnings, null, 2)}`);
  return out;
}
