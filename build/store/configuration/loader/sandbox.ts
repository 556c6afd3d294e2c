import { createRequire } from 'node:module';
import { UsageError } from '../../../shared/errors.ts';
import { createBrowser } from './browser.ts';
import { addInternals } from './internals.ts';
import { createPage, type Outcome, type Settings } from './page.ts';
import type { Job } from './runner.ts';
import { MEMORY_LIMIT_MB, runProcess, type Ran } from './sandbox-process.ts';

const TIME_LIMIT_MS = 1000;

/** The job that `runConfigs` tries first. For a sound store it is the only one. */
export function firstJob(texts: (string | null)[]): Job {
  // An import would start Node's CommonJS lexer, which takes longer than the package does.
  const names = JSON.stringify(Object.keys(createRequire(import.meta.url)('globals').browser));
  const page = `(${createPage})(globalThis, (${createBrowser})(globalThis, magemixHost, ${names}), ${addInternals})`;
  return { page, texts, timeLimit: TIME_LIMIT_MS, isLimitShared: true };
}

/**
 * Runs config files in order, and merges those that work. `node:vm` gives them nothing to reach for. It is in
 * a process of its own because running out of memory ends a process, whichever thread does it.
 *
 * @param ahead The result of `firstJob`, if that has been run already.
 */
export function runConfigs(
  given: (string | null)[],
  ahead?: Ran,
): { outcomes: Outcome[]; settings: Settings } {
  const texts = [...given];
  const failures = new Map<number, Outcome>();
  let timeLimit = TIME_LIMIT_MS;
  let isLimitShared = true;

  for (;;) {
    const job = { ...firstJob(texts), timeLimit, isLimitShared };
    const { lines, ending } = readResult(job, ahead ?? runProcess(job));
    ahead = undefined;
    if (ending === 'slow') {
      isLimitShared = false;
      continue;
    }
    const outcomes: Outcome[] = lines.slice(0, texts.length);
    if (ending !== 'exit') {
      // With no file left to blame, one has spoilt the settings themselves. The last to reach for them goes.
      const culprit =
        lines.length < texts.length
          ? lines.length
          : texts.findLastIndex((text) => text?.includes('contexts'));
      if (!texts[culprit])
        throw new UsageError('The process that runs the requirejs-config.js files failed.');
      outcomes[culprit] = { error: ending };
    }
    for (const [index, outcome] of outcomes.entries()) {
      if (!outcome.error) continue;
      if (outcome.error === 'endless' || outcome.error === 'memory') timeLimit = Math.max(20, timeLimit >> 1);
      failures.set(index, { ...outcome, error: describeFailure(outcome) });
      texts[index] = null;
    }
    const settings = lines[texts.length];
    if (settings) return { outcomes: outcomes.map((each, index) => failures.get(index) ?? each), settings };
  }
}

function readResult(
  job: Job,
  { stdout, status, isTimedOut }: Ran,
): { lines: any[]; ending: 'exit' | 'slow' | 'endless' | 'memory' } {
  if (status === 3 && job.isLimitShared) return { lines: [], ending: 'slow' };

  const lines: any[] = [];
  for (const line of stdout.split('\n').slice(0, -1)) {
    try {
      lines.push(JSON.parse(line));
    } catch {
      return { lines, ending: 'memory' };
    }
  }
  const isClean = status === 0 && (lines.length > job.texts.length || lines.at(-1)?.error);
  return { lines, ending: isClean ? 'exit' : isTimedOut ? 'endless' : 'memory' };
}

function describeFailure({ error = '', lacked }: Outcome): string {
  if (lacked) return `The file uses ${lacked}, which magemix does not provide, so it was left out.`;
  if (error === 'endless') return 'The file did not finish within the time limit.';
  if (error === 'memory')
    return `The file used over ${MEMORY_LIMIT_MB} MB of memory, or broke JavaScript's built-ins.`;
  if (error === 'ReferenceError: config is not defined')
    return 'The file does not declare a "config" variable.';
  return `The file fails with ${error.replace(/\.?$/, '.')}`;
}
