import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { UsageError } from '../../shared/errors.ts';

export interface TypeFault {
  /** Below the project, with forward slashes. */
  file: string;
  line: number;
  column: number;
  code: number;
  /** Its first line. */
  message: string;
}

export function offsetOf(code: string, { line, column }: TypeFault): number {
  const lineStarts = [0, ...Array.from(code.matchAll(/[\n\u2028\u2029]/g), ({ index }) => index + 1)];
  return lineStarts[line - 1]! + column - 1;
}

/** What magemix's own copy of TypeScript finds in a project, which need have nothing installed. */
export function typeFaultsIn(folder: string): TypeFault[] {
  const tsc = path.join(createRequire(import.meta.url).resolve('typescript/package.json'), '../bin/tsc');
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const faults = Array.from(stdout.matchAll(/^(\S.*?)\((\d+),(\d+)\): error TS(\d+): (.*)/gm), (match) => ({
    file: match[1]!,
    line: Number(match[2]),
    column: Number(match[3]),
    code: Number(match[4]),
    message: match[5]!,
  }));
  if (status === 0 || faults.length > 0) return faults;
  throw new UsageError(`TypeScript did not run: ${error?.message ?? (stdout + stderr).trim()}`);
}
