import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Cost } from './measure.ts';
import { REPOSITORY } from './project.ts';

export const STORE_COMMANDS = ['explain', 'check'] as const;

export type StoreCommand = (typeof STORE_COMMANDS)[number];

export interface Run extends Cost {
  output: string;
}

/** What a command printed in an untimed run, and the files that it read. */
export interface Trace {
  output: string;
  /** The file that lists them, for the baseline. */
  list: string;
  files: Record<'script' | 'xml' | 'json' | 'text', string[]>;
}

export function runCommand(command: StoreCommand, root: string): Run {
  return runNode(argumentsOf(command, root));
}

export function traceCommand(command: StoreCommand, root: string, folder: string): Trace {
  const list = path.join(folder, `${command}-files.json`);
  const args = ['--require', beside('trace-reads.cjs'), ...argumentsOf(command, root)];
  const { output } = runNode(args, { TRACE_ROOT: root, TRACE_OUT: list });
  const files: Trace['files'] = JSON.parse(readFileSync(list, 'utf8'));
  if (!files.script.some((file) => !file.endsWith('requirejs-config.js'))) {
    throw new Error(`The trace of ${command} saw no script being parsed.`);
  }
  return { output, list, files };
}

export function runBaseline({ list, files }: Trace): Run {
  const result = runNode([beside('read-and-parse.js'), list]);
  if (Number(result.output) !== Object.values(files).flat().length) {
    throw new Error('The baseline did not get through its files.');
  }
  return result;
}

function argumentsOf(command: StoreCommand, root: string): string[] {
  return [path.join(REPOSITORY, 'bin/magemix.js'), command, '--store', root, '--json'];
}

/** It throws if the process fails, or prints to its error stream anything but what is `allowed`. */
export function runNode(
  args: string[],
  variables: Record<string, string> = {},
  cwd?: string,
  allowed = /^$/,
): Run {
  // Loading extra certificates slows every start of Node alike, which would flatter a ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...variables };
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(
    process.execPath,
    ['--require', beside('report-memory.cjs'), ...args],
    { env, cwd, stdio: ['ignore', 'pipe', 'pipe', 'pipe'], encoding: 'utf8', maxBuffer: Infinity },
  );
  const milliseconds = performance.now() - start;
  // `check` and ESLint end with 1 when they have findings.
  if ((status !== 0 && status !== 1) || (stderr && !allowed.test(stderr)))
    throw new Error(`node ${args.join(' ')} failed:\n${stderr}`);
  return { milliseconds, peakMiB: Number(output[3]) / 1024, output: stdout };
}

function beside(name: string): string {
  return path.join(import.meta.dirname, name);
}
