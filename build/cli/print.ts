import { inspect } from 'node:util';
import { unicodeEscape } from '../js/print.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { BuildError, InternalError, UsageError } from '../shared/errors.ts';
import { formatDiagnostic, printable } from '../shared/format-diagnostic.ts';

export function hasColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== '0' : Boolean(stream.isTTY) && TERM !== 'dumb';
}

export function printDiagnostics(problems: Diagnostic[], level: 'error' | 'warning'): void {
  for (const problem of problems)
    console.error(`${formatDiagnostic(problem, level, hasColour(process.stderr))}\n`);
}

/** Prints whatever was thrown, and returns the exit status that it calls for. */
export function printError(error: unknown): number {
  if (error instanceof BuildError) {
    printDiagnostics(error.problems, 'error');
    return 1;
  }
  if (error instanceof UsageError || (error instanceof Error && 'syscall' in error)) {
    console.error(`error ${printable(error.message)}`);
  } else {
    const failure = new InternalError(error, 'running the command');
    printDiagnostics([failure.problem], 'error');
    printTrace(failure);
  }
  return 2;
}

export function printTrace({ cause }: InternalError): void {
  console.error(printable(inspect(cause)));
}

/** JSON leaves some characters that steer a terminal as they are. */
export function toJson(data: object): string {
  return JSON.stringify(data, null, 2).replace(/[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g, unicodeEscape);
}
