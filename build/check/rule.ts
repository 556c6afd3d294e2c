import type { View } from '../store/model.ts';

export type Severity = 'error' | 'warning' | 'info';

/** What a rule reports. The checker adds the code, and makes the path relative to the store. */
export interface Report {
  severity: Severity;
  /** An absolute path: the file to change. */
  file: string;
  line: number;
  target?: string | undefined;
  mixin?: string | undefined;
  /** The module at fault, where the file to change is not one of its own. */
  module?: string | undefined;
  /** The fact. It holds no line numbers or absolute paths. */
  message: string;
  fix: string;
}

export interface Finding extends Report {
  code: string;
}

export interface Rule {
  code: string;
  /** One sentence, for SARIF. */
  summary: string;
  check(view: View): Iterable<Report>;
}
