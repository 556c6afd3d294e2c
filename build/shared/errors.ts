import type { Diagnostic } from './diagnostic.ts';

/** Faults in a project. The command exits with status 1. */
export class BuildError extends Error {
  override name = 'BuildError';
  readonly problems: Diagnostic[];

  constructor(...problems: Diagnostic[]) {
    super(problems.map(describe).join('\n'));
    this.problems = problems;
  }
}

/** A call or a folder that cannot be used at all. The command exits with status 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}

function describe({ message, fix, file, line }: Diagnostic): string {
  const place = file ? `${file}${line ? `:${line}` : ''}: ` : '';
  return `${place}${message}${fix ? ` ${fix}` : ''}`;
}
