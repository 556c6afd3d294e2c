import type { Compiled } from '../compile/compiler.ts';
import type { Project } from '../config/project.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import type { Output, OutputFile } from '../shared/output-file.ts';

/** A module that is built, but not yet written. */
export interface Draft {
  project: Project;
  compiled: Compiled;
  out: string;
  output: Output;
  files: OutputFile[];
  warnings: Diagnostic[];
}

export interface BuildResult {
  module: string;
  out: string;
  /** Paths below `out`. */
  files: string[];
  written: string[];
  removed: string[];
  warnings: Judged[];
  /** What it was checked against. */
  store?: { root: string; themes: string[] };
}

/** Throws a BuildError for what would not work in the store. */
export type StoreCheck = (draft: Draft) => Required<Pick<BuildResult, 'store' | 'warnings'>>;

/** `isAccepted` is for a finding that the project's baseline lists. */
export type Judged = Diagnostic & { isAccepted?: true };
