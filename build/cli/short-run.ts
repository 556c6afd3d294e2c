import { setFlagsFromString } from 'node:v8';

/** How each job wants V8 11.3 to optimise. Later versions have a quicker compiler for code that is only warm. */
const OPTIMISING = {
  // It is over before optimised code would gain anything.
  build: '--interrupt-budget=2000000',
  // Without inlining, each function is optimised in a fraction of the time, so more of them are ready when needed.
  store: '--no-turbo-inlining',
};

/**
 * For a process that does one job and ends. By default V8 spends nearly a third of its CPU time on optimising
 * code that is done before it gains, and on collecting a young heap that starts too small. Call it once all is
 * loaded: changing a flag voids V8's cached code.
 */
export function tuneForShortRun(job: keyof typeof OPTIMISING): void {
  setFlagsFromString('--semi-space-growth-factor=16');
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString(OPTIMISING[job]);
}
