// vitest.config.ts puts this between the store and the sandbox's process, which takes longer to start than
// most tests take to run.
import assert from 'node:assert';
import vm from 'node:vm';
import { onTestFinished } from 'vitest';
import { runJob, type Job } from '../../build/store/configuration/loader/runner.ts';
import {
  runProcess as runRealProcess,
  type Ran,
} from '../../build/store/configuration/loader/sandbox-process.ts';

export * from '../../build/store/configuration/loader/sandbox-process.ts';

/** Without these, a file has no call, function or loop, so it ends at once and needs no process to hold it. */
const CODE = /[(`]|=>/;

let longestTime = Infinity;

/** For a test with an endless config file, which would keep a core busy for the whole of the real limit. */
export function shortenTimeLimit(): void {
  longestTime = 150;
  onTestFinished(() => void (longestTime = Infinity));
}

export function runProcess(job: Job): Ran {
  const isData = !job.texts.some((text) => text && CODE.test(text));
  return (
    (isData && runHere(job)) || runRealProcess({ ...job, timeLimit: Math.min(job.timeLimit, longestTime) })
  );
}

/** Runs the same source as the process does. Gives nothing if that ends badly, which is for the real one to show. */
function runHere(job: Job): Ran | undefined {
  let stdout = '';
  const fs = {
    readFileSync: () => JSON.stringify(job),
    writeFileSync: (_: number, text: string) => (stdout += text),
  };
  const exit = (status = 0) => assert.equal(status, 0);
  try {
    vm.compileFunction(`(${runJob})(fs, vm)`, ['fs', 'vm', 'process'])(fs, vm, { __proto__: process, exit });
    return { stdout, status: 0, isTimedOut: false };
  } catch {
    return undefined;
  }
}
