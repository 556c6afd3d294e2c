import type { DiagnosticWith } from '../shared/diagnostic.ts';
import type { View } from '../store/model.ts';

/** What a rule reports. `file` is the one to change, and `message` holds no line numbers or absolute paths. */
export type Report = DiagnosticWith<'severity' | 'file' | 'line' | 'fix'>;

/** A report with its rule's code, and with its path relative to the store. */
export type Finding = Report & DiagnosticWith<'code'>;

export interface Rule {
  code: string;
  /** One sentence, for SARIF. */
  summary: string;
  check(view: View): Iterable<Report>;
}
