import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { UsageError } from '../shared/errors.ts';
import { isFile } from '../shared/paths.ts';
import { readJsonIfSound } from '../shared/text-file.ts';

/** Stands beside a `tsconfig.json` that serves another build, such as a theme's own. */
export const SECOND_TSCONFIG = 'tsconfig.magemix.json';

export function tsconfigOf(project: string): string | undefined {
  return [SECOND_TSCONFIG, 'tsconfig.json'].map((name) => path.join(project, name)).find(isFile);
}

/** Runs the project's own `tsc`. One run for several would not do, as each declares the store's modules for itself. */
export function typecheck(project: string): { passed: boolean; report: string } {
  const tsconfig = tsconfigOf(project);
  if (!tsconfig) throw new UsageError(`There is no tsconfig.json in ${project}. Run "magemix init" there.`);
  const args = [
    findTsc(project),
    '--project',
    tsconfig,
    '--noEmit',
    '--pretty',
    String(process.stdout.isTTY === true),
  ];
  const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw error;
  return { passed: status === 0, report: (stdout + stderr).trimEnd() };
}

function findTsc(project: string): string {
  let manifest: string;
  try {
    manifest = createRequire(path.join(project, 'package.json')).resolve('typescript/package.json');
  } catch {
    throw new UsageError(`TypeScript is not installed for ${project}. Run "npm install".`);
  }
  return path.join(path.dirname(manifest), readJsonIfSound(manifest).bin.tsc);
}
