export type Severity = 'error' | 'warning' | 'info';

export interface Place {
  /** An absolute path, except in JSON, where it is relative to the store. */
  file?: string | undefined;
  /** From 1. */
  line?: number | undefined;
  /** From 1. */
  column?: number | undefined;
  /** The end of a range, which is exclusive. */
  endLine?: number | undefined;
  endColumn?: number | undefined;
}

/** Something wrong with a project or a store, with the place and the way out where they are known. */
export interface Diagnostic extends Place {
  /** The fact. */
  message: string;
  fix?: string | undefined;
  /** Missing where the list that holds it says how grave it is. */
  severity?: Severity | undefined;
  /** The checker's rule that found it. */
  code?: string | undefined;
  target?: string | undefined;
  mixin?: string | undefined;
  /** The module at fault, where the file to change is not one of its own. */
  module?: string | undefined;
}

/** A diagnostic that is sure to have these fields. */
export type DiagnosticWith<Key extends keyof Diagnostic> = Diagnostic & {
  [Name in Key]: NonNullable<Diagnostic[Name]>;
};

/** The line and column of an offset into `text`. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** A function that gives the line of an offset into `text`, for a caller that asks many times. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = [0];
  const lineBreak = /\r\n?|\n/g;
  return (offset) => {
    // Only as far as is asked, which for most files is their first lines.
    while (starts.at(-1)! <= offset) starts.push(lineBreak.test(text) ? lineBreak.lastIndex : Infinity);
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  };
}
