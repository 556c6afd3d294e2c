import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { join } from 'node:path';

export const root = fileURLToPath(new URL('../../..', import.meta.url));

/** Runs the compiler on a project, and gives each diagnostic with its indented details. */
export function tsc(project: string): string[] {
  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [compiler, '-p', project, '--pretty', 'false', '--skipDefaultLibCheck'],
    {
      encoding: 'utf8',
    },
  );
  const diagnostics = stdout.split(/\r?\n(?=\S)/).filter((text) => text.trim());
  if (status !== 0 && !diagnostics.length) throw new Error(`tsc did not run: ${stderr}`);
  return diagnostics;
}
