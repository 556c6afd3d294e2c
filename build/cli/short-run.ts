import { setFlagsFromString } from 'node:v8';

/**
 * For a process that does one job and ends. By default V8 spends nearly a third of its CPU time on optimising
 * code that is done before it gains, and on collecting a young heap that starts too small. Call it once all is
 * loaded: changing a flag voids V8's cached code.
 */
export function tuneForShortRun(): void {
  setFlagsFromString('--semi-space-growth-factor=16');
  // Later versions have a quicker compiler for code that is only warm, and refuse the budget's flag.
  if (!process.versions.v8.startsWith('11.3.')) return;
  // Without inlining, each function is optimised in a fraction of the time, so more of them are ready when needed.
  setFlagsFromString('--no-turbo-inlining');
  setFlagsFromString('--interrupt-budget=400000');
}
