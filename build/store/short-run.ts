import { setFlagsFromString } from 'node:v8';

/**
 * For a process that reads one store and ends. V8's optimising compiler would take nearly a third of its CPU
 * time, for code that is done before it gains. Call it once all is loaded: changing a flag voids V8's cached code.
 */
export function tuneForShortRun(): void {
  setFlagsFromString('--no-opt');
  // Most of what is read stays in use, so a young generation that grows by steps is copied over and over.
  setFlagsFromString('--semi-space-growth-factor=16');
}
