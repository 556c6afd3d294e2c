import { isTooDeep } from '../js/depth.ts';
import { distinct } from '../shared/collections.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { BuildError, InternalError, isStackOverflow } from '../shared/errors.ts';

/** What one build has found so far. */
export interface Findings {
  errors: Diagnostic[];
  warnings: Diagnostic[];
  /** The files that the result depends on, some of which may not exist. */
  inputs: Set<string>;
}

export function tooDeep(file: string | undefined): Diagnostic {
  const message = 'This is nested too deeply to compile.';
  return { file, message, fix: 'Split the longest expression or chain into smaller ones.' };
}

/** What to tell the user of what was thrown during the work on one file. A failure of ours is thrown on. */
export function problemsFrom(error: unknown, file: string | undefined): Diagnostic[] {
  if (error instanceof BuildError) return error.problems;
  if (isStackOverflow(error)) return [tooDeep(file)];
  if (error instanceof Error && 'syscall' in error && 'code' in error) {
    const fix =
      error.code === 'ENOENT' ? 'Restore it, or remove what refers to it.' : 'Check its permissions.';
    return [{ file, message: `It cannot be read (${String(error.code)}).`, fix }];
  }
  throw new InternalError(error, 'compiling', file);
}

/** Gathers the errors of every item before it stops, so that one build shows them all. */
export function attemptEach<Item>(
  items: Iterable<Item>,
  findings: Findings,
  fileOf: (item: Item) => string | undefined,
  attempt: (item: Item) => void,
): void {
  for (const item of items) {
    try {
      attempt(item);
    } catch (error) {
      findings.errors.push(...problemsFrom(error, fileOf(item)));
    }
  }
  stopOnErrors(findings);
}

export function stopOnErrors({ errors }: Findings): void {
  if (errors.length) throw new BuildError(...distinct(errors));
}

export function refuseIfTooDeep(file: string, text: string): void {
  if (isTooDeep(text, `file${/\.[cm]?[jt]sx?$/.exec(file)?.[0] ?? '.js'}`))
    throw new BuildError(tooDeep(file));
}
