import type { Diagnostic } from '../../shared/diagnostic.ts';

/** A problem that a store shows. It fails the build unless it is a warning. */
export interface StoreProblem extends Diagnostic {
  isWarning?: boolean;
}
