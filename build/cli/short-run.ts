import { setFlagsFromString } from 'node:v8';

/**
 * For a process that does one job and ends. By default V8 spends nearly a third of its CPU time on optimising
 * code that is done before it gains, and on collecting a young heap that starts too small. Call it once all is
 * loaded: changing a flag voids V8's cached code.
 */
export function tuneForShortRun(): void {
  setFlagsFromString('--semi-space-growth-factor=16');
  // Later versions have a quicker compiler for code that is only warm, and refuse this flag.
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=2000000');
}
