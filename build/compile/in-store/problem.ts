import type { Problem } from '../../problems.ts';

/** A problem that a store shows. It fails the build unless it is a warning. */
export interface StoreProblem extends Problem {
  isWarning?: boolean;
}
