import type { Severity } from '../shared/diagnostic.ts';

/** Lines and columns count from 1, and the end is exclusive. */
export interface Range {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** Puts `text` in the place of a range of a finding's file. An empty range inserts it. */
export interface Edit extends Range {
  text: string;
}

/** A fault in a store. */
export interface Finding extends Range {
  /** The rule that found it. */
  code: string;
  severity: Severity;
  /** The file to change, relative to the store. */
  file: string;
  target?: string | undefined;
  mixin?: string | undefined;
  /** The module at fault, where the file to change is not one of its own. */
  module?: string | undefined;
  /** The modules and themes whose mixins suffer, other than the one that has `file`. */
  concerns?: string[];
  /** The names that tell it from the rule's other findings in the file. */
  subject: string[];
  /** Layout handles. `default` stands for every page. Empty if no page is known. */
  pages: string[];
  message: string;
  fix: string;
  /** The one right repair, where the rule knows it. `check --fix` applies it. The edits do not overlap. */
  edits: Edit[];
  /** Repairs that need the user's judgement, which only an editor offers. */
  suggestions?: { title: string; edits: Edit[] }[];
  /** From `compare`: the original, and its changed lines with `-` and `+` before them. */
  upstream?: { file: string; line: number; diff: string };
}

/** These say that the run itself cannot be trusted, whichever module it is for. */
export const ABOUT_THE_RUN: string[] = [
  'internal-error',
  'module-missing',
  'not-read',
  'theme-ambiguous',
  'theme-unsupported',
];
