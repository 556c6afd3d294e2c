/** Something wrong with a project, with the place and the way out where they are known. */
export interface Problem {
  message: string;
  fix?: string | undefined;
  /** An absolute path. */
  file?: string | undefined;
  /** From 1. */
  line?: number | undefined;
  /** From 1. */
  column?: number | undefined;
}

/** Faults in a project. The command exits with status 1. */
export class BuildError extends Error {
  override name = 'BuildError';
  readonly problems: Problem[];

  constructor(...problems: Problem[]) {
    super(problems.map(describe).join('\n'));
    this.problems = problems;
  }
}

/** A call or a folder that cannot be used at all. The command exits with status 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** The line and column of an offset into `text`. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

function describe({ message, fix, file, line }: Problem): string {
  const place = file ? `${file}${line ? `:${line}` : ''}: ` : '';
  return `${place}${message}${fix ? ` ${fix}` : ''}`;
}
