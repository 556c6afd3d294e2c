import { setFlagsFromString } from 'node:v8';

/**
 * For a process that reads one store and ends. V8's optimising compiler would take nearly a third of its CPU
 * time, for code that is done before it gains. Call it once all is loaded: changing a flag voids V8's cached code.
 */
export function tuneForShortRun(): void {
  setFlagsFromString('--no-opt');
}
