import { BuildError } from '../problems.ts';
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
