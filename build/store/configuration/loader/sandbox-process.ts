import { spawn, spawnSync, type SpawnOptions } from 'node:child_process';
import { runJob, type Job } from './runner.ts';

export const MEMORY_LIMIT_MB = 128;

const OUTPUT_LIMIT = 64 * 1024 * 1024;

/** What the process printed, and how it ended. */
export interface Ran {
  stdout: string;
  status: number | null;
  isTimedOut: boolean;
}

/** A process that starts up while the store is still being read. It takes one job. */
export interface StartedProcess {
  /** Gives nothing if the process could not start or printed too much. `runProcess` then finds out why. */
  run(job: Job): Promise<Ran | undefined>;
  stop(): void;
}

const OPTIONS = {
  env: { ELECTRON_RUN_AS_NODE: '1' },
  stdio: ['pipe', 'pipe', 'ignore'],
  windowsHide: true,
} satisfies SpawnOptions;

export function runProcess(job: Job): Ran {
  const { stdout, status, error, pid } = spawnSync(process.execPath, commandLine(), {
    ...OPTIONS,
    input: JSON.stringify(job),
    encoding: 'utf8',
    maxBuffer: OUTPUT_LIMIT,
    timeout: patienceFor(job),
    killSignal: 'SIGKILL',
  });
  if (error && !pid) throw error;
  return { stdout, status, isTimedOut: (error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT' };
}

export function startProcess(): StartedProcess {
  const child = spawn(process.execPath, commandLine(), OPTIONS);
  const stop = (): void => void child.kill('SIGKILL');
  let stdout = '';
  let isTimedOut = false;

  const ended = new Promise<Ran | undefined>((resolve) => {
    child.on('error', () => resolve(undefined));
    child.on('close', (status) => {
      resolve(stdout.length > OUTPUT_LIMIT ? undefined : { stdout, status, isTimedOut });
    });
  });
  // How the process ended says more than a broken pipe does.
  child.stdin?.on('error', () => {});
  child.stdout?.setEncoding('utf8').on('data', (text: string) => {
    if ((stdout += text).length > OUTPUT_LIMIT) stop();
  });

  return {
    stop,
    run(job) {
      const timer = setTimeout(() => {
        isTimedOut = true;
        stop();
      }, patienceFor(job));
      child.stdin?.end(JSON.stringify(job));
      return ended.finally(() => clearTimeout(timer));
    },
  };
}

/** For the few built-in functions that V8 cannot interrupt. */
function patienceFor({ texts }: Job): number {
  return 10_000 + 50 * texts.length;
}

function commandLine(): string[] {
  return [
    // A second wall, should anything ever get out of the context.
    '--permission',
    '--disallow-code-generation-from-strings',
    `--max-old-space-size=${MEMORY_LIMIT_MB}`,
    '--no-warnings',
    '--eval',
    `(${runJob})(require('node:fs'), require('node:vm'))`,
  ];
}
