import { BuildError } from '../shared/errors.ts';
import { appliedOf, type Applied } from '../store/mixins/applied.ts';
import { declarationsOf, type Declaration } from '../store/mixins/declarations.ts';
import type { View } from '../store/model.ts';
import type { Report } from './rule.ts';

/** The reports of one check. If it throws, the gap is reported in turn, and the checks after it still run. */
export function* guarded(file: string, check: () => Iterable<Report>): Generator<Report> {
  try {
    yield* check();
  } catch (error) {
    const problem = error instanceof BuildError ? error.problems[0] : undefined;
    const reason = problem?.message ?? (error instanceof Error ? error.message : String(error));
    yield {
      severity: 'info',
      file: problem?.file ?? file,
      line: 1,
      message: `This rule could not finish here: ${reason}`,
      fix: 'Check this by hand. If the file is sound, report it as a fault in magemix.',
    };
  }
}

/** Runs a check on each declaration that is on, or on each that is off. */
export function* checkEach(
  view: View,
  which: 'enabled' | 'disabled',
  check: (declaration: Declaration) => Iterable<Report>,
): Generator<Report> {
  for (const declaration of declarationsOf(view)) {
    if (declaration.enabled !== (which === 'enabled')) continue;
    yield* guarded(declaration.source.file, () => check(declaration));
  }
}

export function* checkApplied(view: View, check: (mixin: Applied) => Iterable<Report>): Generator<Report> {
  for (const mixin of appliedOf(view)) yield* guarded(mixin.facts.file, () => check(mixin));
}
