import type { Diagnostic, DiagnosticWith } from './diagnostic.ts';

/** Faults in a project. The command exits with status 1. */
export class BuildError extends Error {
  override name = 'BuildError';
  readonly problems: Diagnostic[];

  constructor(...problems: Diagnostic[]) {
    super(problems.map(asOneLine).join('\n'));
    this.problems = problems;
  }
}

/** A call or a folder that cannot be used at all. The command exits with status 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** A failure of magemix itself. The command exits with status 2, so that it never reads as a pass. */
export class InternalError extends Error {
  override name = 'InternalError';
  readonly problem: DiagnosticWith<'fix'>;

  /** @param task Follows "while", as in "reading this mixin". If `cause` is an InternalError, its own task counts. */
  constructor(cause: unknown, task: string, file?: string) {
    const inner = cause instanceof InternalError ? cause : undefined;
    const problem = inner?.problem ?? {
      file,
      message: `magemix itself failed while ${task}, so its work is not complete. ${String(cause).replace(/\.?$/, '.')}`,
      fix: 'Report this as a fault in magemix, with the file and the stack trace.',
    };
    super(asOneLine(problem), { cause: inner ? inner.cause : cause });
    this.problem = problem;
  }
}

/** What `run` gives, or nothing if it throws an error that one of `expected` picks. Any other is thrown on. */
export function unless<Value>(
  expected: ((error: unknown) => boolean)[],
  run: () => Value,
): Value | undefined {
  try {
    return run();
  } catch (error) {
    if (expected.some((isExpected) => isExpected(error))) return undefined;
    throw error;
  }
}

/** Rolldown lists what a hook of our own plugins threw among the faults of the user's files. */
export function throwOwnFailure(errors: unknown[], file?: string): void {
  const own = errors.find((each) => each instanceof TypeError || each instanceof ReferenceError);
  if (own) throw new InternalError(own, 'bundling', file);
}

export function isBuildError(error: unknown): error is BuildError {
  return error instanceof BuildError;
}

export function isSyntaxError(error: unknown): boolean {
  return error instanceof SyntaxError;
}

/** The system refused a call, or Node refused a path that has a zero byte. */
export function isFileError(error: unknown): boolean {
  return /^(?:E[A-Z\d]+|UNKNOWN|ERR_INVALID_ARG_VALUE)$/.test((error as NodeJS.ErrnoException)?.code ?? '');
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}

function asOneLine({ message, fix, file, line }: Diagnostic): string {
  const place = file ? `${file}${line ? `:${line}` : ''}: ` : '';
  return `${place}${message}${fix ? ` ${fix}` : ''}`;
}
